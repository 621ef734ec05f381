(* Random operations on a stack, with copies and sequences of earlier states kept alive. *)

let seed = ref 17 and digest = ref 0
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound
let note x = digest := ((!digest * 31) + Hashtbl.hash_param 256 256 x) land 0xffffffff
let see x = note x; x

let check name step =
  for _ = 1 to 300 do try step () with Not_found -> note 1 | Failure m | Invalid_argument m -> note m done;
  Printf.printf "%s %x\n" name !digest;
  digest := 0

let stack = Stack.of_seq (List.to_seq [ 1.5; 2.5 ])
let snapshots = ref []

let step () =
  match random 10 with
  | 0 | 1 | 2 -> Stack.push (float (random 99)) stack
  | 3 -> ( match Stack.pop stack with x -> note x | exception Stack.Empty -> note "empty")
  | 4 -> note (Stack.top_opt stack, Stack.pop_opt stack)
  | 5 -> if not (Stack.is_empty stack) then (note (Stack.top stack); Stack.drop stack)
  | 6 -> snapshots := Stack.to_seq stack :: Stack.to_seq (Stack.copy stack) :: !snapshots
  | 7 -> if random 9 = 0 then Stack.clear stack else Stack.add_seq stack (Seq.take 2 (Stack.to_seq stack))
  | 8 -> Stack.iter note stack
  | _ -> note (Stack.length stack, Stack.fold ( -. ) 0. stack)

let () =
  check "operations" step;
  List.iter (Seq.iter note) !snapshots;
  check "snapshots" step;
  print_endline (Printexc.to_string Stack.Empty)
