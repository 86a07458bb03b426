<INTPS>
  <vars>x,y</vars>
  <basis>
    <poly>x^2-5/2*y^3</poly>
    <poly>x*y</poly>
  </basis>
</INTPS>
