type t = { re : float; im : float }

let zero = { re = 0.; im = 0. }
let one = { zero with re = 1. }
let i = { zero with im = 1. }
let conj z = { z with im = -.z.im }
let neg { re; im } = { re = -.re; im = -.im }
let add a b = { re = a.re +. b.re; im = a.im +. b.im }
let sub a b = { re = a.re -. b.re; im = a.im -. b.im }
let mul a b = { re = (a.re *. b.re) -. (a.im *. b.im); im = (a.re *. b.im) +. (a.im *. b.re) }

(* Smith's method: scale by the divisor's larger part, so that no square overflows. *)
let div a b =
  let is_wide = abs_float b.re >= abs_float b.im in
  let large, small = if is_wide then (b.re, b.im) else (b.im, b.re) in
  let ratio = small /. large in
  let scale = large +. (ratio *. small) in
  let re, im =
    if is_wide then (a.re +. (ratio *. a.im), a.im -. (ratio *. a.re))
    else ((ratio *. a.re) +. a.im, (ratio *. a.im) -. a.re)
  in
  { re = re /. scale; im = im /. scale }

let inv z = div one z
let norm2 { re; im } = (re *. re) +. (im *. im)
let norm { re; im } = hypot re im
let arg { re; im } = atan2 im re
let polar radius angle = { re = radius *. cos angle; im = radius *. sin angle }

(* The larger part of the root is sqrt ((|re| + |z|) / 2), computed here on scaled values. *)
let sqrt z =
  let across = abs_float z.re and up = abs_float z.im in
  if across = 0. && up = 0. then zero
  else
    let large, small = if across >= up then (across, up) else (up, across) in
    let ratio = small /. large in
    let scaled_across = if across >= up then 1. else ratio in
    let major = sqrt large *. sqrt (0.5 *. (scaled_across +. sqrt (1. +. (ratio *. ratio)))) in
    if z.re >= 0. then { re = major; im = 0.5 *. z.im /. major }
    else { re = 0.5 *. up /. major; im = (if z.im >= 0. then major else -.major) }

let exp z = polar (exp z.re) z.im
let log z = { re = log (norm z); im = arg z }
let pow base power = exp (mul power (log base))
