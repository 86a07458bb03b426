(* Mathematica *)
{x^2 - (5 y^3)/2, x y}
