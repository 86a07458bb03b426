using Oscar
R, (x, y) = polynomial_ring(QQ, [:x, :y])
I = ideal(R, [x^2 - 5//2*y^3, x*y])
