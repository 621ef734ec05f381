(* Data races may give either value, but never a freed block. Every list that is stored is [1; 2; ...; n]. *)

let rounds = 2000
let in_parallel work = List.iter Domain.join (List.init 3 (fun i -> Domain.spawn (fun () -> work i)))
let fresh n = List.init (n mod 5) succ
let check list = List.iteri (fun i n -> assert (n = i + 1)) list

type record = { mutable items : int list; mutable on : bool; mutable off : bool }

let () =
  let cell = ref [] and record = { items = []; on = true; off = false } and array = Array.make 4 [] in
  in_parallel (fun domain ->
      for i = 1 to rounds do
        cell := fresh i;
        let seen = !cell in
        record.items <- List.map Fun.id record.items;
        record.items <- seen;
        if domain = 0 then record.on <- true else record.off <- false;
        array.(i land 3) <- List.rev (List.rev array.((i + domain) land 3));
        array.(domain) <- record.items;
        Array.blit array 0 array 1 2;
        Array.iter check array;
        check seen;
        ignore (Sys.opaque_identity (compare cell (ref seen), Hashtbl.hash array))
      done);
  Printf.printf "references, fields and arrays: %b %b\n" record.on record.off

let () =
  let stack = Atomic.make [] and counter = Atomic.make_contended 0 and latest = Atomic.make [] in
  let rec push x =
    let seen = Atomic.get stack in
    if not (Atomic.compare_and_set stack seen (x :: seen)) then push x
  in
  in_parallel (fun _ ->
      for i = 1 to rounds do
        push (string_of_int i);
        Atomic.incr counter;
        check (Atomic.exchange latest (fresh i))
      done);
  Printf.printf "atomics: %d %d\n" (List.length (Atomic.get stack)) (Atomic.get counter)

module Numbers = Set.Make (Int)

(* Each domain updates its own version of one tree, which it must not do in place. *)
let () =
  let tree = Numbers.of_list (List.init 500 Fun.id) in
  let thin step () = Numbers.fold (fun n set -> if n mod step = 0 then Numbers.remove n set else set) tree tree in
  let versions = List.map Domain.join (List.map (fun step -> Domain.spawn (thin step)) [ 2; 3; 5 ]) in
  List.iter (fun set -> Printf.printf "%d " (Numbers.cardinal set)) (tree :: versions);
  print_newline ()

let () =
  let suspensions = Array.init rounds (fun i -> lazy (fresh i)) in
  in_parallel (fun _ -> Array.iter (fun s -> try check (Lazy.force s) with Lazy.Undefined -> ()) suspensions);
  Printf.printf "lazy values: %b\n" (Array.for_all Lazy.is_val suspensions);
  in_parallel (fun _ -> for _ = 1 to 5 do print_string "line\n" done)

let () =
  let rec relay n list = if n = 0 then list else relay (n - 1) (Domain.join (Domain.spawn (fun () -> n :: list))) in
  let list = relay 2000 [] in
  check list;
  Printf.printf "short-lived domains: %d\n" (List.length list)
