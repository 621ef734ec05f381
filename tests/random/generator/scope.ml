(* What an expression may refer to, nearest first. *)

type t = {
  variables : (string * Types.t) list;
  templates : Template.t list;
  places : Template.place list;
  favoured : Template.t list;  (** recursive calls, and blocks that can be rebuilt in place *)
  pool : Types.t list;  (** a program keeps to a few types, so that its values find uses *)
  exceptions : Types.constructor list;
}

let add_templates templates scope = { scope with templates = templates @ scope.templates }
let favour templates scope = { scope with favoured = templates @ scope.favoured }

let bind name t scope =
  add_templates (Template.of_variable name t)
    { scope with variables = (name, t) :: scope.variables; places = Template.places name t @ scope.places }

let bind_all variables scope = List.fold_left (fun scope (name, t) -> bind name t scope) scope variables

let bind_pattern (pattern : Pattern.t) scope =
  let variables = List.map (fun (each : Pattern.variable) -> (each.name, each.t)) pattern.variables in
  favour pattern.rebuilders (bind_all variables scope)

(* For code that may run many times, where a recursive call would take exponential time. *)
let repeated scope = { scope with favoured = [] }

let random_type scope =
  Dice.one_of
    [ ((if scope.variables = [] then 0 else 4), fun () -> snd (Dice.early scope.variables));
      (5, fun () -> Dice.among scope.pool);
      (2, Types.random_base) ]
