let rec swap : 'a. 'a -> 'a option =
 fun x -> let old = !cell in cell := Some x; old
and cell = ref None

(* CHECK: line 2, *)
(* CHECK: less general than *)
