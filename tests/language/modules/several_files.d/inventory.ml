module Names = Map.Make (String)

type t = Units.length Names.t

exception Missing of string

let () = print_endline "inventory"
let empty = Names.empty
let combine length = function None -> Some length | Some old -> Some (Units.sum old length)
let add name length stock = Names.update name (combine length) stock
let find name stock = try Names.find name stock with Not_found -> raise (Missing name)
