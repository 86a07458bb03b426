R = QQ[x, y]
I = ideal(x^2 - (5/2)*y^3, x*y)
