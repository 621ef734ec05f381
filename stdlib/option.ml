type 'a t = 'a option = None | Some of 'a

let none = None
let some x = Some x
let value option ~default = match option with None -> default | Some x -> x
let get = function None -> invalid_arg "option is None" | Some x -> x
let bind option f = match option with None -> None | Some x -> f x
let join option = value option ~default:None
let map f = function None -> None | Some x -> Some (f x)
let fold ~none ~some = function None -> none | Some x -> some x
let iter f option = fold ~none:() ~some:f option
let is_none = function None -> true | Some _ -> false
let is_some option = not (is_none option)
let equal same a b = match (a, b) with Some x, Some y -> same x y | _ -> is_none a && is_none b
let compare order a b = match (a, b) with Some x, Some y -> order x y | _ -> compare (is_some a) (is_some b)
let to_result ~none = function None -> Error none | Some x -> Ok x
let to_list = function None -> [] | Some x -> [ x ]
let to_seq = function None -> Seq.empty | Some x -> Seq.return x
