(* A recursive ray tracer over spheres and a floor, with shadows and reflections, on records of floats. The argument is
   the width and height of the picture. *)

type vector = { x : float; y : float; z : float }

let ( +| ) a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let ( -| ) a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let ( *| ) k a = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let dot a b = (a.x *. b.x) +. (a.y *. b.y) +. (a.z *. b.z)
let normalize a = 1. /. sqrt (dot a a) *| a

type ray = { origin : vector; direction : vector }
type shape = Sphere of vector * float | Floor of float
type thing = { shape : shape; colour : vector; shine : float }
type hit = { distance : float; thing : thing }

let intersect ray = function
  | Floor height ->
      let t = (height -. ray.origin.y) /. ray.direction.y in
      if t > 1e-6 then Some t else None
  | Sphere (centre, radius) ->
      let offset = centre -| ray.origin in
      let along = dot offset ray.direction in
      let discriminant = (along *. along) -. dot offset offset +. (radius *. radius) in
      if discriminant < 0. then None
      else
        let t = along -. sqrt discriminant in
        if t > 1e-6 then Some t else None

let normal point = function Floor _ -> { x = 0.; y = 1.; z = 0. } | Sphere (centre, _) -> normalize (point -| centre)

let nearest scene ray =
  List.fold_left
    (fun best thing ->
      match (intersect ray thing.shape, best) with
      | Some distance, Some hit when distance < hit.distance -> Some { distance; thing }
      | Some distance, None -> Some { distance; thing }
      | _ -> best)
    None scene

let lights = [ normalize { x = 1.; y = 2.; z = -1. }; normalize { x = -2.; y = 3.; z = -0.5 } ]

let rec trace scene depth ray =
  match nearest scene ray with
  | None -> Float.max 0. ray.direction.y *| { x = 0.4; y = 0.6; z = 1. }
  | Some { distance; thing } ->
      let point = ray.origin +| (distance *| ray.direction) in
      let n = normal point thing.shape in
      let add_light colour light =
        let shadowed = List.exists (fun t -> intersect { origin = point; direction = light } t.shape <> None) scene in
        if shadowed then colour else colour +| (0.5 *. Float.max 0. (dot n light) *| thing.colour)
      in
      let direct = List.fold_left add_light (0.1 *| thing.colour) lights in
      if depth = 0 then direct
      else
        let direction = ray.direction -| (2. *. dot ray.direction n *| n) in
        direct +| (thing.shine *| trace scene (depth - 1) { origin = point; direction })

let scene =
  { shape = Floor (-1.); colour = { x = 0.8; y = 0.8; z = 0.7 }; shine = 0.2 }
  :: List.init 16 (fun i ->
         let column = float (i mod 4) and row = float (i / 4) in
         let centre = { x = (1.6 *. column) -. 2.4; y = (0.4 *. row) -. 0.3; z = 4. +. (1.5 *. row) } in
         { shape = Sphere (centre, 0.7); colour = { x = column /. 3.; y = row /. 3.; z = 0.5 }; shine = 0.5 })

let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 1000

let () =
  let level v = min 255 (int_of_float (255. *. v)) and digest = ref 0 in
  for row = 0 to size - 1 do
    for column = 0 to size - 1 do
      let towards = { x = (float column /. float size) -. 0.5; y = 0.5 -. (float row /. float size); z = 0.8 } in
      let c = trace scene 4 { origin = { x = 0.; y = 0.5; z = 0. }; direction = normalize towards } in
      digest := ((!digest * 31) + level c.x + (3 * level c.y) + (7 * level c.z)) mod 1_000_000_007
    done
  done;
  Printf.printf "%d\n" !digest
