(* CHECK: line 7, characters *)
(* CHECK: Error: *)
module Make (Box : sig type 'a t end) = struct
  type (_, _) holds = Holds : ('a Box.t, 'a) holds

  let cast (type box a b) (Holds : (box, a) holds) (Holds : (box, b) holds) (x : a) : b =
    x
end
