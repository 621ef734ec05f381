(* A cast integer as a null, and as the filler of an array. *)

type node = { weight : float; name : string; mutable next : node }

let null : node = Obj.magic 0
let blank : node = { weight = Obj.magic 0; name = Obj.magic (); next = null }
let[@inline never] push name next = { weight = float (String.length name); name; next }
let rec total node = if node == null then 0. else node.weight +. total node.next
let rec last node = if node.next == null then node else last node.next

type 'a vector = { mutable cells : 'a array; mutable size : int }

let create () = { cells = Array.make 2 (Obj.magic 0); size = 0 }

let add vector element =
  if vector.size = Array.length vector.cells then
    vector.cells <- Array.append vector.cells (Array.make vector.size (Obj.magic 0));
  vector.cells.(vector.size) <- element;
  vector.size <- vector.size + 1

let fold step first vector =
  let result = ref first in
  for i = 0 to vector.size - 1 do result := step !result vector.cells.(i) done;
  !result

let () =
  let list = List.fold_right push [ "a"; "bb"; "c" ^ "cc" ] null in
  Printf.printf "%g %s %b\n" (total list) (last list).name ((Sys.opaque_identity blank).next == null);
  let reals = create () and pairs = create () and wides = create () in
  for i = 1 to 5 do
    add reals (float i *. 1e300);
    add pairs (i, string_of_int i);
    add wides (Int64.of_int i)
  done;
  Printf.printf "%g %s %Ld\n" (fold ( +. ) 0. reals) (fold (fun s (_, t) -> s ^ t) "" pairs) (fold Int64.add 0L wides);
  let none : string = Obj.magic 0 in
  List.iter (fun text -> print_endline (if text == none then "none" else text)) [ none; "some" ]
