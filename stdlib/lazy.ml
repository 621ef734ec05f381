type 'a t = 'a lazy_t

exception Undefined = CamlinternalLazy.Undefined

external force : 'a t -> 'a = "%lazy_force"

let force_val suspension = force suspension
let is_val = CamlinternalLazy.is_forced
let from_val = CamlinternalLazy.of_value
let from_fun compute = lazy (compute ())
let map f suspension = lazy (f (force suspension))
let map_val f suspension = if is_val suspension then from_val (f (force suspension)) else map f suspension
