(* A known type chooses among fields and constructors of the same name, even ones that are out of scope. *)

type plane = { x : int; y : int }
type space = { x : float; y : float; z : float }
type light = Red | Green | Off of int
type paint = Green | Blue | Red

module Shape = struct
  type t = Circle of { radius : int } | Square of int
  type style = { width : int; dashed : bool }

  let area = function Circle { radius } -> 3 * radius * radius | Square side -> side * side
end

let sum (p : plane) = p.x + p.y
let origin = { x = 0; y = 0 }
let next : light -> light = function Red -> Green | Green -> Off 1 | Off _ -> Red
let rank (l : light) = match l with Red -> 0 | Green -> 1 | Off n -> 1 + n
let thick (s : Shape.style) = { s with width = s.width * 2 }

let () =
  let far = { x = 1.; y = 2.; z = 3. } in
  Printf.printf "%d %g\n" (sum { origin with y = 4 }) (far.x +. far.z);
  Printf.printf "%d %d %d\n" (rank (next (next Red))) (compare Red Green) (compare (Red : light) Green);
  Printf.printf "%d %d\n" (Shape.area (Circle { radius = 2 })) (thick { width = 2; dashed = true }).width;
  let { Shape.width; dashed } = { Shape.width = 1; dashed = false } in
  Printf.printf "%d %b %b\n" width dashed (List.mem Blue [ Red; Blue ])
