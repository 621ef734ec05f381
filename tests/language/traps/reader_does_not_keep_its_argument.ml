(* A function that looks at a large argument and then carries on without it must let it go: were all of them kept, the
   nested calls below would hold 200 MB. A reader must also leave a value unique for the update that follows. *)

let block n = Bytes.create (100_000 + n)

let rec nest depth bytes =
  let size = Bytes.length bytes land 1 in
  if depth = 0 then size else size + nest (depth - 1) (block depth)

let rec increment = function [] -> [] | x :: rest -> (x + 1) :: increment rest
let rec total = function [] -> 0 | x :: rest -> x + total rest
let rec raise_until limit list = if total list >= limit then list else raise_until limit (increment list)

let () =
  Printf.printf "%d\n" (nest 2000 (block 0));
  let start = List.init 10 Fun.id in
  Printf.printf "%d %d\n" (total (raise_until 1000 start)) (total start)
