(* A JSON parser built from combinators, run on a generated document. The argument is how many times it is parsed. *)

type input = { text : string; position : int }
type 'a parser = input -> ('a * input, int) result

let return x : 'a parser = fun input -> Ok (x, input)
let ( >>= ) (p : 'a parser) f input = match p input with Ok (x, rest) -> f x rest | Error _ as error -> error
let ( let* ) = ( >>= )
let ( >>| ) p f = p >>= fun x -> return (f x)
let ( *> ) p q = p >>= fun _ -> q
let ( <* ) p q = p >>= fun x -> q *> return x
let ( <|> ) (p : 'a parser) q input = match p input with Error _ -> q input | success -> success

let satisfy test input =
  if input.position < String.length input.text && test input.text.[input.position] then
    Ok (input.text.[input.position], { input with position = input.position + 1 })
  else Error input.position

let char c = satisfy (Char.equal c)
let rec many p input = (some p <|> return []) input

and some p =
  let* first = p in
  let* rest = many p in
  return (first :: rest)

let separated separator p =
  (let* first = p in
   many (separator *> p) >>| List.cons first)
  <|> return []

let spaces = many (satisfy (fun c -> c = ' ' || c = '\n'))
let token c = char c <* spaces
let keyword word = String.fold_left (fun p c -> p <* char c) (return ()) word <* spaces
let implode chars = String.of_seq (List.to_seq chars)

type json = Null | Bool of bool | Number of int | Text of string | List of json list | Object of (string * json) list

let number =
  let* sign = char '-' *> return (-1) <|> return 1 in
  let* digits = some (satisfy (function '0' .. '9' -> true | _ -> false)) <* spaces in
  return (sign * List.fold_left (fun n c -> (10 * n) + Char.code c - Char.code '0') 0 digits)

let text = char '"' *> many (satisfy (( <> ) '"')) <* token '"' >>| implode

let atom =
  keyword "null" *> return Null
  <|> keyword "true" *> return (Bool true)
  <|> keyword "false" *> return (Bool false)
  <|> (number >>| fun n -> Number n)
  <|> (text >>| fun s -> Text s)

let rec json input =
  (atom
  <|> (token '[' *> separated (token ',') json <* token ']' >>| fun items -> List items)
  <|> (token '{' *> separated (token ',') field <* token '}' >>| fun fields -> Object fields))
    input

and field input =
  (let* name = text <* token ':' in
   let* value = json in
   return (name, value))
    input

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3fffffffffff;
  (!seed lsr 16) mod bound

let rec generate buffer depth =
  let several opening closing item =
    Buffer.add_string buffer opening;
    for i = 0 to 2 + random 4 do
      if i > 0 then Buffer.add_string buffer ",\n ";
      item ()
    done;
    Buffer.add_string buffer closing
  in
  match if depth = 0 then random 3 else 3 + random 2 with
  | 0 -> Buffer.add_string buffer (List.nth [ "null"; "true"; "false" ] (random 3))
  | 1 -> Buffer.add_string buffer (string_of_int (random 200_000 - 50_000))
  | 2 -> Printf.bprintf buffer "\"item number %d\"" (random 1000)
  | 3 -> several "[ " " ]" (fun () -> generate buffer (depth - 1))
  | _ ->
      several "{ " " }" (fun () ->
          Printf.bprintf buffer "\"field%d\": " (random 100);
          generate buffer (depth - 1))

let rec digest = function
  | Null -> 1
  | Bool b -> Bool.to_int b
  | Number n -> n
  | Text s -> String.length s
  | List items -> List.fold_left (fun total item -> total + digest item) 0 items
  | Object fields -> List.fold_left (fun total (name, value) -> total + String.length name + digest value) 0 fields

let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100

let () =
  let buffer = Buffer.create 1024 in
  generate buffer 6;
  let text = Buffer.contents buffer and total = ref 0 in
  for _ = 1 to size do
    match json { text; position = 0 } with
    | Ok (value, rest) -> total := !total + digest value + rest.position
    | Error position -> Printf.printf "syntax error at %d\n" position
  done;
  Printf.printf "%d bytes, digest %d\n" (String.length text) !total
