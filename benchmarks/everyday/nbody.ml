(* A star and its planets under gravity, integrated by kicks and drifts on mutable records of floats. The argument is
   the number of steps. *)

type body = {
  mutable x : float;
  mutable y : float;
  mutable z : float;
  mutable vx : float;
  mutable vy : float;
  mutable vz : float;
  mass : float;
}

let planet i =
  let radius = 1.7 ** float i and angle = 2.4 *. float i in
  let speed = 1. /. sqrt radius in
  let x = radius *. cos angle and y = radius *. sin angle in
  { x; y; z = 0.02 *. radius; vx = -.speed *. sin angle; vy = speed *. cos angle; vz = 0.; mass = 1e-4 *. float i }

let system planets =
  let star = { x = 0.; y = 0.; z = 0.; vx = 0.; vy = 0.; vz = 0.; mass = 1. } in
  Array.init (planets + 1) (fun i -> if i = 0 then star else planet i)

let attract dt a b =
  let dx = a.x -. b.x and dy = a.y -. b.y and dz = a.z -. b.z in
  let squared = (dx *. dx) +. (dy *. dy) +. (dz *. dz) in
  let pull = dt /. (squared *. sqrt squared) in
  let kick body k =
    body.vx <- body.vx +. (k *. dx);
    body.vy <- body.vy +. (k *. dy);
    body.vz <- body.vz +. (k *. dz)
  in
  kick a (-.b.mass *. pull);
  kick b (a.mass *. pull)

let drift dt body =
  body.x <- body.x +. (dt *. body.vx);
  body.y <- body.y +. (dt *. body.vy);
  body.z <- body.z +. (dt *. body.vz)

let advance bodies dt =
  for i = 0 to Array.length bodies - 1 do
    for j = i + 1 to Array.length bodies - 1 do
      attract dt bodies.(i) bodies.(j)
    done
  done;
  Array.iter (drift dt) bodies

let energy bodies =
  let norm x y z = (x *. x) +. (y *. y) +. (z *. z) and total = ref 0. in
  bodies
  |> Array.iteri (fun i a ->
         total := !total +. (0.5 *. a.mass *. norm a.vx a.vy a.vz);
         for j = i + 1 to Array.length bodies - 1 do
           let b = bodies.(j) in
           total := !total -. (a.mass *. b.mass /. sqrt (norm (a.x -. b.x) (a.y -. b.y) (a.z -. b.z)))
         done);
  !total

let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 6_000_000

let () =
  let bodies = system 6 in
  Printf.printf "%.12f\n" (energy bodies);
  for _ = 1 to size do
    advance bodies 0.001
  done;
  Printf.printf "%.12f\n" (energy bodies)
