(* Fields are packed and reordered, so a block is read through its layout, in C, and cannot be built or written. *)

type t
type raw_data = nativeint

external repr : 'a -> t = "%identity"
external obj : t -> 'a = "%identity"
external magic : 'a -> 'b = "%identity"
external is_int : t -> bool = "%obj_is_int"
external tag : t -> int = "pc_obj_tag" [@@noalloc] [@@percaml.reads]
external size : t -> int = "pc_obj_size" [@@noalloc] [@@percaml.reads]
external field : t -> int -> t = "pc_obj_field" [@@percaml.reads]

let is_block value = not (is_int value)
let double_field value index : float = obj (field value index)
let first_non_constant_constructor_tag = 0
let last_non_constant_constructor_tag = 243
let forcing_tag = 244
let cont_tag = 245
let lazy_tag = 246
let closure_tag = 247
let object_tag = 248
let infix_tag = 249
let forward_tag = 250
let no_scan_tag = 251
let abstract_tag = 251
let string_tag = 252
let double_tag = 253
let double_array_tag = 254
let custom_tag = 255
let int_tag = 1000
let out_of_heap_tag = 1001
let unaligned_tag = 1002

module Extension_constructor = struct
  type nonrec t = extension_constructor

  let of_val value : t =
    let value = repr value in
    let identity = if tag value = 0 && size value > 0 then field value 0 else value in
    if tag identity = object_tag then obj identity else invalid_arg "Obj.extension_constructor"

  let name (constructor : t) : string = obj (field (repr constructor) 0)
  let id (constructor : t) : int = obj (field (repr constructor) 1)
end
