external bounded : int -> int -> int -> 'a -> int = "pc_hash" [@@noalloc] [@@percaml.reads]

let seeded seed value = bounded 10 100 seed value
