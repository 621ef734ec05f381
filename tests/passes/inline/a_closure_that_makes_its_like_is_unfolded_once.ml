(* RUN: ir --as-built --only run *)
let return x _ i = Some (x, i)
let ( let* ) p f = Fun.id (fun s i -> match p s i with Some (x, j) -> f x s j | None -> None)
let ( <|> ) p q = Fun.id (fun s i -> match p s i with None -> q s i | found -> found)
let[@inline never] letter s i = if i < String.length s then Some (s.[i], i + 1) else None

let rec many p =
  (let* x = p in
   let* xs = many p in
   return (x :: xs))
  <|> return []

let[@inline never] run s = many letter s 0
let () = ignore (Sys.opaque_identity (run Sys.argv.(0), many (Sys.opaque_identity letter)))
(* CHECK-LABEL: fun run *)
(* CHECK-COUNT-2: letter( *)
(* CHECK-NOT: letter( *)
