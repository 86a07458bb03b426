\\ Residues of products of powers of linear forms, one variable after another. A form is a row: its
\\ coefficients, its constant term, and the imaginary part that it has on the contour. A product is
\\ a vector of [form, exponent]. A sum is a map from [eta, product] to a coefficient, so that equal
\\ products merge.

\\ Returns [scalar, product], with monic forms in order and without constant ones.
tidy(F) =
{
  my(scalar = 1, kept = List(), out = List());
  foreach (F, f,
    my(l = f[1], i = 1);
    if (!f[2], next);
    while (!l[i], i++);
    scalar *= l[i]^f[2];
    if (i < #l - 1, listput(kept, [l / l[i], f[2]])));
  foreach (vecsort(Vec(kept), cmp), f,
    if (#out && out[#out][1] == f[1], out[#out][2] += f[2], listput(out, f)));
  [scalar, [f | f <- Vec(out), f[2]]];
}

\\ Spreads `left` derivatives over the forms from the j-th on, whose slopes are given.
spread(~S, eta, c, F, slopes, j, left) =
{
  if (!left,
    my([s, G] = tidy(F), key = [eta, G], old = 0);
    mapisdefined(S, key, &old);
    mapput(~S, key, old + c * s);
    return);
  if (j > #slopes, return);
  my(e = F[j][2]);
  for (k = if (j == #slopes, left, 0), if (e < 0, left, min(e, left)),
    F[j][2] = e - k;
    spread(~S, eta, c * binomial(e, k) * slopes[j]^k, F, slopes, j + 1, left - k));
}

\\ Takes the poles for which encloses(form, i, side) holds. The contour in variable i is closed on the
\\ side of eta, and above if that is 0.
residues(F, eta, encloses) =
{
  my(S = Map(), [s, G] = tidy(F));
  mapput(~S, [eta, G], s);
  for (i = 1, #eta,
    my(T = Map(), terms = Mat(S));
    if (!#S, return(0));
    for (t = 1, #S,
      my([e, G] = terms[t, 1], side = if (e[i] < 0, -1, 1), still = [f | f <- G, !f[1][i]]);
      if (!terms[t, 2], next);
      foreach (G, pole,
        my(p = pole[1]);
        if (pole[2] >= 0 || !p[i] || !encloses(p, i, side), next);
        my(moving = [f | f <- G, f[1][i] && f[1] != p]);
        spread(~T, e - e[i] * p[1..#e], side * terms[t, 2],
               concat([[f[1] - p, f[2]] | f <- moving], still), vector(#moving, j, 1), 1,
               -pole[2] - 1)));
    S = T);
  if (#S, vecsum(Mat(S)[, 2]), 0);
}

\\ x_i - x_j + c, where x_0 is 0.
form(n, i, j, c, imaginary) = concat(vector(n, k, (k == i) - (k == j)), [c, imaginary]);

\\ Epsilon 1 and 2 have the imaginary parts 1000 and 1001.
instantons(k, a, e1, e2) =
{
  my(F = List(), e = e1 + e2);
  for (i = 1, k,
    foreach (a, c,
      listput(F, [form(k, i, 0, e/2 - c, 2001/2), -1]);
      listput(F, [form(k, 0, i, e/2 + c, 2001/2), -1]));
    for (j = 1, k,
      if (i != j,
        foreach ([[0, 0, 1], [e, 2001, 1], [e1, 1000, -1], [e2, 1001, -1]], f,
          listput(F, [form(k, i, j, f[1], f[2]), f[3]])))));
  (-e / (e1 * e2))^k / k! * residues(Vec(F), vector(k), (p, i, side) -> p[k + 2] < 0);
}

\\ The b sinks come first. The last source is fixed at 0, and the poles of the numerator are passed by.
quiver(m, a, b) =
{
  my(n = a + b - 1, F = List(), sources = concat([b + 1 .. n], 0));
  my(height = i -> if (i == 0, 0, if (i <= b, -10^6, 0) + 3^i));
  my(root = (i, j, c) -> form(n, i, j, c, height(i) - height(j)));
  foreach ([[1..b], sources], group, foreach (group, i, foreach (group, j,
    if (i != j, listput(F, [root(i, j, 0), 1]); listput(F, [root(i, j, 1), -1])))));
  for (i = 1, b, foreach (sources, j, listput(F, [root(i, j, 1), m]); listput(F, [root(i, j, 0), -m])));
  residues(Vec(F), vector(n, i, if (i <= b, a, -b)),
           (p, i, side) -> !p[n + 1] && side * p[n + 2] < 0) / (a! * b!);
}

\\ Constant terms are faster with PARI's own polynomials. Here y[i] stands for 1/x_i, and the
\\ coefficients of the factors that hold x_i are complete symmetric polynomials.
flow(n) =
{
  my(y = vector(n, i, eval(Str("y", i))), P = 1);
  for (i = 1, n,
    my(d = poldegree(P, y[i]), Q = vector(d + 1, k, polcoef(P, d + 1 - k, y[i])));
    foreach (concat([1, 1], y[i + 1 .. n]), z, for (k = 2, d + 1, Q[k] += z * Q[k - 1]));
    P = Q[d + 1] * vecprod(y[i + 1 .. n]));
  P;
}

dyson(a) =
{
  my(n = #a, x = vector(n, i, eval(Str("x", i))), P = 1);
  for (i = 1, n,
    my(d = vecsum(a) - a[i], cut = O(x[i]^(d + 1)));
    for (j = i + 1, n, P = truncate((P + cut) * (-1)^a[j] * (x[j] - x[i])^(a[i] + a[j])));
    P = polcoef(P, d, x[i]));
  P;
}
