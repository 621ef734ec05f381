(* The caller keeps each closure and its argument, so the application lends them: to a closure of the right arity, to a
   partial application, to one that returns a function, and to ones that store, drop or raise what they are given. *)
exception Given of string list

let saved = ref []
let join prefix separator words = prefix ^ String.concat separator words

let[@inline never] closures tag =
  [
    (fun words -> tag ^ List.hd words);
    (Sys.opaque_identity join) tag "+";
    (fun words -> saved := words :: !saved; tag);
    (fun words -> saved := []; String.concat tag (List.rev words));
    (fun words -> raise (Given (tag :: words)));
    (fun _ -> "constant");
  ]

let[@inline never] try_all functions words =
  List.iter (fun f -> print_endline (try f words with Given all -> String.concat "!" all)) functions;
  List.length functions + List.length words

let[@inline never] both f a b = f a b ^ f b a

let () =
  let tag = String.make 2 'x' and words = List.init 3 string_of_int in
  print_int (try_all (closures tag) words);
  print_endline (both (Sys.opaque_identity (fun a -> print_string a; fun b -> a ^ tag ^ b)) tag (List.hd words))
