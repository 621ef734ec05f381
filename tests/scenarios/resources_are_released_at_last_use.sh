# shellcheck shell=bash
# OCaml would wait for a collection in each of these, so it cannot give the expected output.

cat >files.ml <<'END'
let () =
  for i = 1 to 100_000 do
    let channel = open_out_gen [ Open_append; Open_creat ] 0o600 "lines" in
    Printf.fprintf channel "%d\n" i
  done
END
percaml build files.ml -o files
(ulimit -n 64 && ./files)
seq 100000 | cmp - lines

cat >prompt.ml <<'END'
module Resource = Percaml.Resource

let say text = print_string (text ^ ";")
let resource name = Resource.make ~release:(fun name -> say ("released " ^ name)) name
let lasting = ref []

let () =
  let count = ref 0 and list = List.init 3 ref in
  List.iter (Gc.finalise (fun _ -> incr count)) list;
  Gc.finalise_last (fun () -> say "last") (List.hd list);
  let before = !count in
  say (string_of_int (before + List.length (Sys.opaque_identity list)));
  say (string_of_int !count);
  Resource.use (resource "a") (fun name -> say ("using " ^ name));
  (try Resource.use (resource "b") failwith with Failure _ -> say "caught");
  let early = resource "c" in
  Resource.release early;
  Resource.release early;
  (try Resource.use early say with Invalid_argument _ -> say "refused");
  lasting := [ resource "d" ];
  at_exit (fun () -> say (string_of_int (List.length !lasting)))
END
expected='last;3;3;using a;released a;released b;caught;released c;refused;1;released d;'
for mode in -O0 -O2 --interpret; do
  prints "$expected" percaml run $mode prompt.ml
done
says 0 ' leaked=0$' percaml run --stats --check-heap prompt.ml
