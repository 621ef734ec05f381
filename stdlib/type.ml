type (_, _) eq = Equal : ('a, 'a) eq

module Id = struct
  (* The runtime numbers extension constructors uniquely, across domains too. *)
  type !'a t = { uid : int }

  external new_extension : string -> extension_constructor = "%pc.new_extension"

  let make () = { uid = Obj.Extension_constructor.id (new_extension "Id") }
  let uid id = id.uid
  let provably_equal a b = if a.uid = b.uid then Some (Obj.magic Equal) else None
end
