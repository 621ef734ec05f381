(* Results, exceptions, identifiers, local storage, exit actions and the blocking primitives. *)

let report action = try action () with failure -> print_endline (Printexc.to_string failure)
let say text () = print_endline text
let depth = Domain.DLS.new_key ~split_from_parent:(fun parent -> "+" ^ parent) (fun () -> "root")
let scale = Domain.DLS.new_key (fun () -> 1.5)

let () =
  Domain.before_first_spawn (say "first");
  Domain.before_first_spawn (say "second");
  Domain.at_exit (say "main domain ends");
  at_exit (say "program ends");
  Domain.DLS.set scale 1e300;
  let child =
    Domain.spawn (fun () ->
        Domain.at_exit (say "registered early");
        Domain.at_exit (say "registered late");
        let grandchild = Domain.join (Domain.spawn (fun () -> Domain.DLS.get depth)) in
        (Domain.self (), Domain.is_main_domain (), [ Domain.DLS.get depth; grandchild ], Domain.DLS.get scale))
  in
  let id, is_main, depths, child_scale = Domain.join child in
  Printf.printf "%b %b %s %g %g\n" (id = Domain.get_id child) is_main (String.concat " " depths) child_scale
    (Domain.DLS.get scale);
  Printf.printf "joined twice: %b\n" (Domain.join child == Domain.join child);
  report (fun () -> Domain.before_first_spawn ignore);
  report (fun () -> Domain.join (Domain.spawn (fun () -> failwith (String.make 3 'x'))));
  report (fun () -> Domain.join (Domain.spawn (fun () -> Domain.at_exit (fun () -> raise Not_found))))

(* A global that is set while a domain runs reaches it through an older one. *)
let mailbox : (unit -> int) option Atomic.t = Atomic.make None

let rec receive () =
  match Atomic.get mailbox with
  | Some letter -> letter ()
  | None ->
      Domain.cpu_relax ();
      receive ()

let reader = Domain.spawn receive
let late = List.init 100 (fun i -> ref [ i ])

let total () =
  let sum = ref 0 in
  for _ = 1 to 200 do
    List.iter (fun cell -> cell := List.rev !cell; sum := !sum + List.hd !cell) late
  done;
  !sum

let () =
  Atomic.set mailbox (Some total);
  let mine = total () in
  Printf.printf "%d %d\n" mine (Domain.join reader)

let () =
  let mutex = Mutex.create () in
  report (fun () -> Mutex.unlock mutex);
  report (fun () -> Mutex.protect mutex (fun () -> Mutex.lock mutex));
  Printf.printf "%b\n" (Mutex.try_lock mutex && not (Domain.join (Domain.spawn (fun () -> Mutex.try_lock mutex))));
  Mutex.unlock mutex;
  report (fun () -> ignore (Semaphore.Counting.make (-1)));
  let items = Semaphore.Counting.make 0 and taken = Semaphore.Binary.make false and slot = ref "" in
  let producer =
    Domain.spawn (fun () ->
        for i = 1 to 3 do
          slot := string_of_int i;
          Semaphore.Counting.release items;
          Semaphore.Binary.acquire taken
        done)
  in
  for _ = 1 to 3 do
    Semaphore.Counting.acquire items;
    print_endline !slot;
    Semaphore.Binary.release taken
  done;
  Domain.join producer;
  Printf.printf "%b %d\n" (Semaphore.Binary.try_acquire taken) (Semaphore.Counting.get_value items)
