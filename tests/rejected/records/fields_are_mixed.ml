type p = { x : int }
type q = { y : int }
let v = { x = 1;
          y = 2 }

(* CHECK: line 4, *)
(* CHECK: is mixed here with fields of type p *)
