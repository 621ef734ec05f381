(* Constructors added later, rebound, and made fresh at each evaluation of their definition. *)

type message = ..
type message += Ping | Text of string | Move of { mutable x : float; y : int }

module Extra = struct
  type message += Ping | Alias = Text | Batch of message list
end

let rec show = function
  | Ping -> "ping"
  | Extra.Ping -> "other ping"
  | Text s -> s
  | Move m -> m.x <- m.x +. 1.; Printf.sprintf "%g,%d" m.x m.y
  | Extra.Batch all -> String.concat "+" (List.map show all)
  | _ -> "unknown"

let embed (type a) () =
  let module M = struct type message += Value of a end in
  ((fun x -> M.Value x), function M.Value x -> Some x | _ -> None)

type _ key = ..
type _ key += Age : int key | Name : string key

let default : type a. a key -> a = function Age -> 30 | Name -> "nobody" | _ -> raise Not_found

let () =
  let move = Move { x = 0.5; y = 2 } in
  let wrap, unwrap = embed () and _, foreign = embed () in
  print_endline (show (Extra.Batch [ Ping; Extra.Ping; Extra.Alias "alias"; move; move; wrap 1.5 ]));
  Printf.printf "%b %b %b %b\n" (unwrap (wrap 2.) = Some 2.) (foreign (wrap 2.) = None) (Ping = Extra.Ping)
    (Text "a" = Extra.Alias "a");
  Printf.printf "%d %s\n" (default Age) (default Name)
