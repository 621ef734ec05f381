let hook = ref succ
let call x = !hook x [@@in_place]
let () = hook := fun x -> List.length [ x ]
(* CHECK: line 2, characters 13-20: *)
(* CHECK: a function that is not known is called *)
