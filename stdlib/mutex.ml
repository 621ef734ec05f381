type t

external create : unit -> t = "pc_mutex_create"
external lock : t -> unit = "pc_mutex_lock"
external try_lock : t -> bool = "pc_mutex_try_lock" [@@noalloc]
external unlock : t -> unit = "pc_mutex_unlock"

let protect mutex action =
  lock mutex;
  match action () with
  | result ->
      unlock mutex;
      result
  | exception failure ->
      unlock mutex;
      raise failure
