type t

external create : unit -> t = "pc_condition_create"
external wait : t -> Mutex.t -> unit = "pc_condition_wait"
external signal : t -> unit = "pc_condition_signal" [@@noalloc]
external broadcast : t -> unit = "pc_condition_broadcast" [@@noalloc]
