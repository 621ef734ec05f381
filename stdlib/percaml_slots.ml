(* What the collections that are built on arrays share. *)

(* An element of any type, or nothing. [Occupied] is never built: it makes this a type of integers and blocks but no
   floats, so that an array of slots is never taken to be flat, whatever the optimizer knows about its elements. *)
type slot = Vacant | Occupied of slot

external wrap : 'a -> slot = "%identity"
external unwrap : slot -> 'a = "%identity"
external claim : 'a -> bool * 'a = "%claim"

(* Stores an element and gives the old one, which stays unique if it was. The index is not checked. *)
external exchange : 'a array -> int -> 'a -> 'a = "%array_exchange"

(* The same elements in an array that nobody else can see: this very one, if it was unique. *)
let[@inline] own slots = match claim slots with true, slots -> slots | false, slots -> Array.copy slots

(* Passes slot [i] through [f]. The slot holds [vacant] meanwhile, so that a unique element reaches [f] unique. *)
let[@inline] modify vacant slots i f =
  let slots = own slots in
  let result = f (exchange slots i vacant) in
  ignore (exchange slots i result);
  slots
