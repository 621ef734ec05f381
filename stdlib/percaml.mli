(** What percaml adds to OCaml's library. *)

module Vector = Percaml_vector
module Hash_map = Percaml_hash_map
module Cow = Percaml_cow
module Foreign = Percaml_foreign
module Resource = Percaml_resource

(** Gives back its argument, or raises [Assert_failure] with the place of the call if anything else refers to it. Write
    [let l = assert_unique l in ...]: a later use of the old name is another reference, and so is a top-level name. Only
    the outermost block is looked at. Immediates and constants pass. *)
external assert_unique : 'a -> 'a = "%assert_unique"
