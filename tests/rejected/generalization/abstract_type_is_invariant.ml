module M : sig type 'a t val make : unit -> 'a t end = struct
  type 'a t = 'a list
  let make () = []
end
let e = M.make ()
let a : int M.t = e
let b : bool M.t = e

(* CHECK: line 7, *)
(* CHECK: expected of type *)
