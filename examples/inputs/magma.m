Q := RationalField();
R<x, y> := PolynomialRing(Q, 2);
I := ideal<R | x^2 - 5/2*y^3, x*y>;
