(* The runtime's weak slots, under Weak and Ephemeron. Nothing here checks an index or a type. *)

type t

(* With [true], there are two slots, and the second keeps its value for as long as the first does. *)
external create : int -> bool -> t = "pc_weak_create"
external length : t -> int = "pc_weak_length" [@@noalloc]
external set : t -> int -> 'a -> unit = "pc_weak_set" [@@noalloc]
external clear : t -> int -> unit = "pc_weak_clear" [@@noalloc]
external find : t -> int -> 'a = "pc_weak_get"
external copy : 'a -> 'a = "pc_weak_copy" [@@noalloc]

let get slots index = match find slots index with value -> Some value | exception Not_found -> None
let check slots index = match find slots index with _ -> true | exception Not_found -> false
