# shellcheck shell=bash
# Runs the racing program many times on a checked heap ($STRESS_RUNS sets how many), and checks who pays for atomics.

races=$PERCAML_SOURCE/tests/library/domain/races
percaml build --stats --check-heap "$races.ml" -o checked
percaml build "$races.ml" -o plain
for ((run = 0; run < ${STRESS_RUNS:-10}; run++)); do
  ./checked 2>report | cmp - "$races.expected"
  grep -q ' leaked=0$' report || fail "run $run leaks: $(cat report)"
  ./plain | cmp - "$races.expected"
done

cat >local.ml <<'END'
let work n = List.length (List.concat (List.init n (fun _ -> List.init n ref) |> fun rows -> rows @ rows))
END
{ cat local.ml && echo 'let () = print_int (work 100)'; } >sequential.ml
{ cat local.ml && echo 'let () = print_int (Domain.join (Domain.spawn (fun () -> work 100)))'; } >parallel.ml
between 0 0 atomic percaml run --stats sequential.ml
between 1 100 atomic percaml run --stats parallel.ml
between 10000 1000000 atomic percaml run --stats --atomic-counts sequential.ml

# A producer's cells are freed by a consumer, and must come back to it: 400 MB pass through, under a limit of 300.
cat >pipe.ml <<'END'
let () =
  let slot = ref [] and full = Semaphore.Binary.make false and empty = Semaphore.Binary.make true in
  let each_round wait action post =
    for _ = 1 to 800 do Semaphore.Binary.acquire wait; action (); Semaphore.Binary.release post done
  in
  let consumer = Domain.spawn (fun () -> each_round full (fun () -> slot := []) empty) in
  each_round empty (fun () -> slot := List.init 20_000 Fun.id) full;
  Domain.join consumer;
  print_string "done"
END
percaml build pipe.ml -o pipe
prints 'done' bash -c 'ulimit -v 300000 && ./pipe'
