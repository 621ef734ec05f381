(* What the persistent collections share: writing to an array that stands for an immutable node. *)

external claim : 'a -> bool * 'a = "%claim"

(* Stores an element and gives the old one, which stays unique if it was. The index is not checked. *)
external exchange : 'a array -> int -> 'a -> 'a = "%array_exchange"

(* The same elements in an array that nobody else can see: this very one, if it was unique. *)
let[@inline] own slots = match claim slots with true, slots -> slots | false, slots -> Array.copy slots

(* Passes slot [i] through [f]. The slot holds [vacant] meanwhile, so that a unique element reaches [f] unique. *)
let[@inline] modify vacant slots i f =
  let slots = own slots in
  let result = f (exchange slots i vacant) in
  Array.unsafe_set slots i result;
  slots
