(* Random operations on a few queues, with copies of earlier states kept alive. *)

let seed = ref 16 and digest = ref 0
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound
let note x = digest := ((!digest * 31) + Hashtbl.hash_param 256 256 x) land 0xffffffff
let see x = note x; x

let check name step =
  for _ = 1 to 300 do try step () with Not_found -> note 1 | Failure m | Invalid_argument m -> note m done;
  Printf.printf "%s %x\n" name !digest;
  digest := 0

let queues = Array.init 3 (fun _ -> Queue.create ())
let copies = ref []
let queue () = queues.(random 3)

let step () =
  let q = queue () in
  (try
     match random 12 with
     | 0 | 1 | 2 | 3 -> Queue.add (string_of_int (random 99)) q
     | 4 -> note (Queue.pop q)
     | 5 -> note (Queue.peek_opt q, Queue.take_opt q)
     | 6 -> note (Queue.top q); Queue.drop q
     | 7 -> let target = queue () in if target != q then Queue.transfer q target
     | 8 -> copies := Queue.copy q :: !copies
     | 9 -> Queue.add_seq q (Queue.to_seq (Queue.of_seq (List.to_seq [ "a"; "b" ])))
     | 10 -> if random 4 = 0 then Queue.clear q
     | _ -> Queue.iter note q
   with Queue.Empty -> note "empty");
  note (Queue.length q, Queue.is_empty q, Queue.fold ( ^ ) "" q)

let () =
  check "operations" step;
  List.iter (Queue.iter note) !copies;
  check "copies" step;
  print_endline (Printexc.to_string Queue.Empty)
