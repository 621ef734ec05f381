module Vector = Percaml_vector
module Hash_map = Percaml_hash_map
module Cow = Percaml_cow
module Foreign = Percaml_foreign
module Resource = Percaml_resource

external assert_unique : 'a -> 'a = "%assert_unique"
