external id : 'a -> 'a = "%identity"

let const x _ = x
let compose outer inner x = outer (inner x)
let flip f a b = f b a
let negate holds x = not (holds x)

exception Finally_raised of exn

let protect ~finally work =
  let clean_up () : unit = try finally () with failure -> raise (Finally_raised failure) in
  match work () with
  | result -> clean_up (); result
  | exception failure -> clean_up (); raise failure
