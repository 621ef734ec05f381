(* CHECK: line 4, characters *)
(* CHECK: Error: This type cannot be unboxed *)
type 'a hidden
type any = Any : 'a hidden -> any [@@unboxed]
