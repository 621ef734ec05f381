# shellcheck shell=bash
# `cmake --install` and the Debian package each give a tree that works anywhere.
build=$(dirname "$PERCAML")
cp "$PERCAML_SOURCE/benchmarks/perceus/nqueens.ml" .

works() {
  [[ -z $(find "$1" -type l) ]] || fail "$1 has links, which may lead back into the checkout"
  [[ -f $1/share/man/man1/percaml.1 && -f $1/share/bash-completion/completions/percaml ]]
  ln -sf "$1/bin/percaml" linked
  prints 92 ./linked run --no-cache nqueens.ml -- 8
  says 0 "$1/lib/percaml/stdlib/" grep -a stdlib <(./linked build -O0 -g --emit=asm nqueens.ml -o -)
}

cmake --install "$build" --prefix "$PWD/first" >/dev/null
mv first 'second place'
works 'second place'
rm -r 'second place/lib'
says 2 'Cannot find the standard library' ./linked run nqueens.ml

needs dpkg-deb dpkg-shlibdeps file
cpack --config "$build/CPackConfig.cmake" -B "$PWD/package" >/dev/null
says 0 'libmimalloc-dev.*libc6 ' dpkg-deb --field package/percaml_*.deb Depends
dpkg-deb --extract package/percaml_*.deb unpacked
works unpacked/usr
