let f () =
  let module M = struct type t = A end in
  M.A

(* CHECK: line 3, *)
(* CHECK: would escape its scope *)
