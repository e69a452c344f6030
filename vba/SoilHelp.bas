Attribute VB_Name = "SoilHelp"
' Generated from the catalogue by `python -m xl_soil.generate`. Do not edit.
Option Explicit
Option Private Module

Private Sub Describe_SOIL_LIQUID_LIMIT_CONE()
    DescribeFunction "SOIL_LIQUID_LIMIT_CONE", Uni("Gi\1edbi h\1ea1n ch\1ea3y: tb(W) (22 TCN 02-71, Ph\1ee5 l\1ee5c 11). Liquid limit"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"))
End Sub

Private Sub Describe_SOIL_PLASTIC_LIMIT()
    DescribeFunction "SOIL_PLASTIC_LIMIT", Uni("Gi\1edbi h\1ea1n d\1ebbo: tb(W) (xl-soil). Plastic limit"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"))
End Sub

Private Sub Describe_SOIL_LIQUID_LIMIT_CUP()
    DescribeFunction "SOIL_LIQUID_LIMIT_CUP", Uni("Gi\1edbi h\1ea1n ch\1ea3y: gi\00e1 tr\1ecb t\1ea1i 25 l\1ea7n \0111\1eadp tr\00ean \0111\01b0\1eddng b\00ecnh ph\01b0\01a1ng nh\1ecf nh\1ea5t c\1ee7a (W) theo lg(N) (xl-soil). Liquid limit"), Array( _
        Uni("S\1ed1 l\1ea7n \0111\1eadp (1 \2013 500) / Blows"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"))
End Sub

Private Sub Describe_SOIL_PLASTICITY_INDEX()
    DescribeFunction "SOIL_PLASTICITY_INDEX", Uni("Ch\1ec9 s\1ed1 d\1ebbo: WL \2212 Wp (xl-soil). Plasticity index"), Array( _
        Uni("Gi\1edbi h\1ea1n ch\1ea3y (0 \2013 3000 %) / Liquid limit"), _
        Uni("Gi\1edbi h\1ea1n d\1ebbo (0 \2013 3000 %) / Plastic limit"))
End Sub

Private Sub Describe_SOIL_LIQUIDITY_INDEX()
    DescribeFunction "SOIL_LIQUIDITY_INDEX", Uni("\0110\1ed9 s\1ec7t: (W \2212 Wp)/(WL \2212 Wp) (xl-soil). Liquidity index"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("Gi\1edbi h\1ea1n ch\1ea3y (0 \2013 3000 %) / Liquid limit"), _
        Uni("Gi\1edbi h\1ea1n d\1ebbo (0 \2013 3000 %) / Plastic limit"))
End Sub

Private Sub Describe_SOIL_PLASTICITY_ZONE()
    DescribeFunction "SOIL_PLASTICITY_ZONE", Uni("V\00f9ng tr\00ean bi\1ec3u \0111\1ed3 d\1ebbo: v\00f9ng c\1ee7a \0111i\1ec3m (WL; Ip) tr\00ean bi\1ec3u \0111\1ed3 d\1ebbo (xl-soil). Zone of the plasticity chart"), Array( _
        Uni("Gi\1edbi h\1ea1n ch\1ea3y (0 \2013 3000 %) / Liquid limit"), _
        Uni("Ch\1ec9 s\1ed1 d\1ebbo (0 \2013 3000 %) / Plasticity index"))
End Sub

Private Sub Describe_SOIL_ASSUMED_PARTICLE_DENSITY()
    DescribeFunction "SOIL_ASSUMED_PARTICLE_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t: \03c1s n\1ebfu \0111\00e3 \0111o, kh\00f4ng th\00ec tra b\1ea3ng (lo\1ea1i \0111\1ea5t) (22 TCN 02-71, B\1ea3ng 6). Particle density"), Array( _
        Uni("Lo\1ea1i \0111\1ea5t (c\00e1t, c\00e1t nh\1eb9, c\00e1t n\1eb7ng, \00e1 c\00e1t, \00e1 s\00e9t, s\00e9t, h\1eefu c\01a1) / Soil type"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"))
End Sub

Private Sub Describe_SOIL_FLOW_LINE()
    DescribeFunction "SOIL_FLOW_LINE", Uni("C\00e1c c\1eb7p W, \03b3k \00d7 10000 \0111\1ec3 v\1ebd: n \0111i\1ec3m tr\00ean \0111\01b0\1eddng ch\1ea3y c\1ee7a (N), (W) (xl-soil). Pairs of W, \03b3k \00d7 10000 to draw"), Array( _
        Uni("S\1ed1 l\1ea7n \0111\1eadp (1 \2013 500) / Blows"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("S\1ed1 \0111i\1ec3m (2 \2013 100) / Number of points"))
End Sub

Private Sub Describe_SOIL_LIQUID_LIMIT_LINE()
    DescribeFunction "SOIL_LIQUID_LIMIT_LINE", Uni("C\00e1c c\1eb7p W, \03b3k \00d7 10000 \0111\1ec3 v\1ebd: 3 \0111i\1ec3m d\00f3ng t\1eeb (WL) v\1ec1 25 l\1ea7n \0111\1eadp; (N), (W) (xl-soil). Pairs of W, \03b3k \00d7 10000 to draw"), Array( _
        Uni("Gi\1edbi h\1ea1n ch\1ea3y (0 \2013 3000 %) / Liquid limit"), _
        Uni("S\1ed1 l\1ea7n \0111\1eadp (1 \2013 500) / Blows"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"))
End Sub

Private Sub Describe_SOIL_A_LINE()
    DescribeFunction "SOIL_A_LINE", Uni("C\00e1c c\1eb7p W, \03b3k \00d7 10000 \0111\1ec3 v\1ebd: 3 \0111i\1ec3m c\1ee7a \0111\01b0\1eddng A, \0111\1ebfn qu\00e1 WL (xl-soil). Pairs of W, \03b3k \00d7 10000 to draw"), Array( _
        Uni("Gi\1edbi h\1ea1n ch\1ea3y (0 \2013 3000 %) / Liquid limit"))
End Sub

Private Sub Describe_SOIL_B_LINE()
    DescribeFunction "SOIL_B_LINE", Uni("C\00e1c c\1eb7p W, \03b3k \00d7 10000 \0111\1ec3 v\1ebd: 2 \0111i\1ec3m c\1ee7a \0111\01b0\1eddng WL = 50, b\00ean c\1ea1nh WL (xl-soil). Pairs of W, \03b3k \00d7 10000 to draw"), Array( _
        Uni("Gi\1edbi h\1ea1n ch\1ea3y (0 \2013 3000 %) / Liquid limit"))
End Sub

Private Sub Describe_SOIL_WATER_CONTENT()
    DescribeFunction "SOIL_WATER_CONTENT", Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t: 100\00b7(g1 \2212 g2)/(g2 \2212 mh) (22 TCN 02-71, Ph\1ee5 l\1ee5c 2). Water content"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ed9p (0 \2013 10000000 g) / Mass of can"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ed9p + \0111\1ea5t \1ea9m (g, > 0) / Can + wet soil"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ed9p + \0111\1ea5t kh\00f4 (g, > 0) / Can + dry soil"))
End Sub

Private Sub Describe_SOIL_WATER_MASS()
    DescribeFunction "SOIL_WATER_MASS", Uni("Kh\1ed1i l\01b0\1ee3ng n\01b0\1edbc: g1 \2212 g2 (22 TCN 02-71, Ph\1ee5 l\1ee5c 2). Mass of water"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ed9p + \0111\1ea5t \1ea9m (g, > 0) / Can + wet soil"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ed9p + \0111\1ea5t kh\00f4 (g, > 0) / Can + dry soil"))
End Sub

Private Sub Describe_SOIL_DRY_SOIL_MASS()
    DescribeFunction "SOIL_DRY_SOIL_MASS", Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t kh\00f4: g2 \2212 mh (22 TCN 02-71, Ph\1ee5 l\1ee5c 2). Mass of dry soil"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ed9p (0 \2013 10000000 g) / Mass of can"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ed9p + \0111\1ea5t kh\00f4 (g, > 0) / Can + dry soil"))
End Sub

Private Sub Describe_SOIL_WATER_MEAN()
    DescribeFunction "SOIL_WATER_MEAN", Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t: tb(W) (TCVN 8729:2012, Ph\1ee5 l\1ee5c B). Water content"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"))
End Sub

Private Sub Describe_SOIL_COARSE_CONTENT()
    DescribeFunction "SOIL_COARSE_CONTENT", Uni("H\00e0m l\01b0\1ee3ng s\1ecfi s\1ea1n (h\1ea1t > 2 mm): 100\00b7Ms/M (TCVN 8729:2012, 5.1.5.6). Gravel content (> 2 mm)"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng kh\00f4 c\1ee7a ph\1ea7n h\1ea1t > 2 mm (0 \2013 10000000 g) / Dry mass of particles > 2 mm"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t kh\00f4 (g, > 0) / Mass of dry soil"))
End Sub

Private Sub Describe_SOIL_CIRCLE_AREA()
    DescribeFunction "SOIL_CIRCLE_AREA", Uni("Ti\1ebft di\1ec7n m\1eabu: 3,14\00b7d\00b2/4 (TCVN 8723:2012, 4.1.4.1.1). Specimen area"), Array( _
        Uni("\0110\01b0\1eddng k\00ednh (cm, > 0) / Diameter"))
End Sub

Private Sub Describe_SOIL_CYLINDER_VOLUME()
    DescribeFunction "SOIL_CYLINDER_VOLUME", Uni("Th\1ec3 t\00edch: 3,14\00b7d\00b2/4\00b7h (TCVN 8723:2012, 4.2.4.2.4). Volume"), Array( _
        Uni("\0110\01b0\1eddng k\00ednh (cm, > 0) / Diameter"), _
        Uni("Chi\1ec1u cao (cm, > 0) / Height"))
End Sub

Private Sub Describe_SOIL_DRY_DENSITY()
    DescribeFunction "SOIL_DRY_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4: \03b3w/(1 + 0,01\00b7W) (TCVN 8729:2012, 5.1.6.2). Dry density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t t\1ef1 nhi\00ean (0,01 \2013 6 g/cm\00b3) / Wet density"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"))
End Sub

Private Sub Describe_SOIL_VOID_RATIO()
    DescribeFunction "SOIL_VOID_RATIO", Uni("H\1ec7 s\1ed1 r\1ed7ng: (\03c1s \2212 \03b3c)/\03b3c (TCVN 8723:2012, 4.2.5.2). Void ratio"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"))
End Sub

Private Sub Describe_SOIL_SATURATION()
    DescribeFunction "SOIL_SATURATION", Uni("\0110\1ed9 b\00e3o ho\00e0: W\00b7\03c1s/((\03c1s \2212 \03b3c)/\03b3c) (TCVN 8723:2012, 4.2.5.2). Degree of saturation"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"))
End Sub

Private Sub Describe_SOIL_MEAN()
    DescribeFunction "SOIL_MEAN", Uni("Tr\1ecb s\1ed1 trung b\00ecnh: tb(x) (TCVN 8729:2012, Ph\1ee5 l\1ee5c B). Mean"), Array( _
        Uni("Gi\00e1 tr\1ecb / Value"), _
        Uni("Gi\00e1 tr\1ecb / Value"), _
        Uni("Gi\00e1 tr\1ecb / Value"), _
        Uni("Gi\00e1 tr\1ecb / Value"), _
        Uni("Gi\00e1 tr\1ecb / Value"), _
        Uni("Gi\00e1 tr\1ecb / Value"), _
        Uni("Gi\00e1 tr\1ecb / Value"), _
        Uni("Gi\00e1 tr\1ecb / Value"), _
        Uni("Gi\00e1 tr\1ecb / Value"), _
        Uni("Gi\00e1 tr\1ecb / Value"))
End Sub

Private Sub Describe_SOIL_MEAN_MASS()
    DescribeFunction "SOIL_MEAN_MASS", Uni("Kh\1ed1i l\01b0\1ee3ng: tb(m) (TCVN 8729:2012, 5.2.4.1). Mass"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng (g, > 0) / Mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng (g, > 0) / Mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng (g, > 0) / Mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng (g, > 0) / Mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng (g, > 0) / Mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng (g, > 0) / Mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng (g, > 0) / Mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng (g, > 0) / Mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng (g, > 0) / Mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng (g, > 0) / Mass"))
End Sub

Private Sub Describe_SOIL_AGREES()
    DescribeFunction "SOIL_AGREES", Uni("Gi\00e1 tr\1ecb \0111\00e3 bi\1ebft kh\1edbp v\1edbi s\1ed1 \0111o: |a \2212 b| \2264 0,01\00b7|b| (xl-soil). Known value agrees with the readings"), Array( _
        Uni("Gi\00e1 tr\1ecb \0111\00e3 bi\1ebft / Known value"), _
        Uni("Gi\00e1 tr\1ecb t\00ednh t\1eeb s\1ed1 \0111o / Value from the readings"))
End Sub

Private Sub Describe_SOIL_CONSTANT_MASS()
    DescribeFunction "SOIL_CONSTANT_MASS", Uni("Kh\1ed1i l\01b0\1ee3ng kh\00f4ng \0111\1ed5i: m\2032 \2212 m\2033 \2264 0,01\00b7m\2032 (22 TCN 02-71, Ph\1ee5 l\1ee5c 2). Constant mass"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng l\1ea7n c\00e2n tr\01b0\1edbc (g, > 0) / Previous weighing"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng l\1ea7n c\00e2n sau (g, > 0) / Latest weighing"))
End Sub

Private Sub Describe_SOIL_CAN_IS_DRY()
    DescribeFunction "SOIL_CAN_IS_DRY", Uni("Kh\1ed1i l\01b0\1ee3ng kh\00f4ng \0111\1ed5i: g2\2032 \2212 g2 \2264 0,01\00b7(g2\2032 \2212 mh) (22 TCN 02-71, Ph\1ee5 l\1ee5c 2). Constant mass"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ed9p (0 \2013 10000000 g) / Mass of can"), _
        Uni("H\1ed9p + \0111\1ea5t kh\00f4, l\1ea7n c\00e2n tr\01b0\1edbc (g, > 0) / Can + dry soil, previous weighing"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ed9p + \0111\1ea5t kh\00f4 (g, > 0) / Can + dry soil"))
End Sub

Private Sub Describe_SOIL_FLOAT_WATER()
    DescribeFunction "SOIL_FLOAT_WATER", Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t: 100\00b7(\03b3w \2212 \03b3c)/\03b3c (22 TCN 02-71, Ph\1ee5 l\1ee5c 3). Water content"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t t\1ef1 nhi\00ean (0,01 \2013 6 g/cm\00b3) / Wet density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"))
End Sub

Private Sub Describe_SOIL_FUNNEL_DENSITY()
    DescribeFunction "SOIL_FUNNEL_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t t\1ef1 nhi\00ean: P/(V \2212 V0) (22 TCN 02-71, Ph\1ee5 l\1ee5c 4). Wet density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t v\00e9t \1edf h\1ed1 l\00ean (g, > 0) / Wet soil from the hole"), _
        Uni("Th\1ec3 t\00edch c\00e1t r\00f3t v\00e0o h\1ed1 v\00e0 ph\1ec5u (cm\00b3, > 0) / Sand poured into hole and funnel"), _
        Uni("Th\1ec3 t\00edch ph\1ec5u \0111\1ebfn ng\1ea5n (cm\00b3, > 0) / Volume of funnel to its mark"))
End Sub

Private Sub Describe_SOIL_IMMERSED_SAND_DENSITY()
    DescribeFunction "SOIL_IMMERSED_SAND_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4: (Pnc \2212 Pn)\00b7\03c1s/(\03c1s \2212 1)/(Vd\0111 \2212 Ps/\03c1G) (22 TCN 02-71, Ph\1ee5 l\1ee5c 6). Dry density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng b\00ecnh \0111\1ea7y n\01b0\1edbc (g, > 0) / Flask full of water"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng b\00ecnh c\00f3 c\00e1t, \0111\1ea7y n\01b0\1edbc (g, > 0) / Flask with sand, full of water"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Dung t\00edch dao \0111ai ho\1eb7c h\1ed1 (cm\00b3, > 0) / Volume of ring or hole"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng s\1ecfi l\1edbn h\01a1n 10 mm (0 \2013 10000000 g; m\1eb7c \0111\1ecbnh 0) / Gravel over 10 mm"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a s\1ecfi s\1ea1n (1,01 \2013 6 g/cm\00b3; m\1eb7c \0111\1ecbnh 2,7) / Particle density of gravel"))
End Sub

Private Sub Describe_SOIL_ROLLER_PASSES()
    DescribeFunction "SOIL_ROLLER_PASSES", Uni("S\1ed1 l\01b0\1ee3t \0111\1ea7m n\00e9n: s\1ed1 l\01b0\1ee3t \00edt nh\1ea5t trong (n) \0111\1ec3 (\03b3c) \0111\1ea1t \03b3k.yc (22 TCN 02-71, Ph\1ee5 l\1ee5c 7). Roller passes"), Array( _
        Uni("S\1ed1 l\01b0\1ee3t \0111\1ea7m n\00e9n (0 \2013 10000) / Roller passes"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch kh\00f4 y\00eau c\1ea7u (0,01 \2013 6 g/cm\00b3) / Required dry density"))
End Sub

Private Sub Describe_SOIL_COMPACTION_RATIO()
    DescribeFunction "SOIL_COMPACTION_RATIO", Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t: 100\00b7\03b3c/\03b3max (22 TCN 02-71, Ph\1ee5 l\1ee5c 13). Degree of compaction"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n (0,01 \2013 6 g/cm\00b3) / Maximum dry density"))
End Sub

Private Sub Describe_SOIL_MEETS_COMPACTION()
    DescribeFunction "SOIL_MEETS_COMPACTION", Uni("K\1ebft lu\1eadn: K (l\00e0m tr\00f2n \0111\1ebfn 0,1) \2265 Kyc (22 TCN 02-71, Ph\1ee5 l\1ee5c 13). Verdict"), Array( _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t (%, > 0) / Degree of compaction"), _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t y\00eau c\1ea7u (50 \2013 120 %) / Required compaction"))
End Sub

Private Sub Describe_SOIL_MOISTURE_WORKABLE()
    DescribeFunction "SOIL_MOISTURE_WORKABLE", Uni("\0110\1ed9 \1ea9m trong kho\1ea3ng 0,8\20131,2 W0: 0,8\00b7W0 \2264 W \2264 1,2\00b7W0 (22 TCN 02-71, Ph\1ee5 l\1ee5c 15). Moisture within 0.8\20131.2 W0"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t (0 \2013 3000 %) / Optimum water content"))
End Sub

Private Sub Describe_SOIL_WATER_TO_ADD()
    DescribeFunction "SOIL_WATER_TO_ADD", Uni("L\01b0\1ee3ng n\01b0\1edbc c\1ea7n t\01b0\1edbi th\00eam: (W0 \2212 W)\00b7P\0111/(100 + W) (22 TCN 02-71, Ph\1ee5 l\1ee5c 15). Water to add"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t ph\1ea3i x\1eed l\00fd (> 0) / Mass of soil to treat"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t (0 \2013 3000 %) / Optimum water content"))
End Sub

Private Sub Describe_SOIL_RING_DENSITY()
    DescribeFunction "SOIL_RING_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t t\1ef1 nhi\00ean: (mw \2212 m0)/V0 (TCVN 8729:2012, 5.1.6.1). Wet density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng dao v\00f2ng (0 \2013 10000000 g) / Mass of ring"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng dao v\00f2ng + \0111\1ea5t \1ea9m (g, > 0) / Ring + wet soil"), _
        Uni("Th\1ec3 t\00edch dao v\00f2ng (cm\00b3, > 0) / Volume of ring"))
End Sub

Private Sub Describe_SOIL_CONE_SAND()
    DescribeFunction "SOIL_CONE_SAND", Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t trong ph\1ec5u v\00e0 v\00f2ng \0111\1ec7m: m1 \2212 tb(m3) (TCVN 8729:2012, 5.2.4.1). Sand in cone and base ring"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t + \1ed1ng \0111\1ed5 + ph\1ec5u ban \0111\1ea7u (g, > 0) / Sand + cylinder + cone, before"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t c\00f2n l\1ea1i + \1ed1ng \0111\1ed5 + ph\1ec5u (g, > 0) / Sand + cylinder + cone, after"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t c\00f2n l\1ea1i + \1ed1ng \0111\1ed5 + ph\1ec5u (g, > 0) / Sand + cylinder + cone, after"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t c\00f2n l\1ea1i + \1ed1ng \0111\1ed5 + ph\1ec5u (g, > 0) / Sand + cylinder + cone, after"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t c\00f2n l\1ea1i + \1ed1ng \0111\1ed5 + ph\1ec5u (g, > 0) / Sand + cylinder + cone, after"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t c\00f2n l\1ea1i + \1ed1ng \0111\1ed5 + ph\1ec5u (g, > 0) / Sand + cylinder + cone, after"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t c\00f2n l\1ea1i + \1ed1ng \0111\1ed5 + ph\1ec5u (g, > 0) / Sand + cylinder + cone, after"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t c\00f2n l\1ea1i + \1ed1ng \0111\1ed5 + ph\1ec5u (g, > 0) / Sand + cylinder + cone, after"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t c\00f2n l\1ea1i + \1ed1ng \0111\1ed5 + ph\1ec5u (g, > 0) / Sand + cylinder + cone, after"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t c\00f2n l\1ea1i + \1ed1ng \0111\1ed5 + ph\1ec5u (g, > 0) / Sand + cylinder + cone, after"))
End Sub

Private Sub Describe_SOIL_SAND_IN_CONTAINER()
    DescribeFunction "SOIL_SAND_IN_CONTAINER", Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t r\00f3t \0111\1ea7y th\00f9ng chu\1ea9n: tb(m) \2212 m0 (TCVN 8729:2012, 5.2.4.2). Sand filling the container"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n (0 \2013 10000000 g) / Calibrating container"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n + c\00e1t (g, > 0) / Container + sand"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n + c\00e1t (g, > 0) / Container + sand"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n + c\00e1t (g, > 0) / Container + sand"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n + c\00e1t (g, > 0) / Container + sand"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n + c\00e1t (g, > 0) / Container + sand"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n + c\00e1t (g, > 0) / Container + sand"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n + c\00e1t (g, > 0) / Container + sand"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n + c\00e1t (g, > 0) / Container + sand"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n + c\00e1t (g, > 0) / Container + sand"))
End Sub

Private Sub Describe_SOIL_SAND_DENSITY()
    DescribeFunction "SOIL_SAND_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch c\1ee7a c\00e1t: (tb(m) \2212 m0)/V (TCVN 8729:2012, 5.2.4.2). Density of the sand"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n (0 \2013 10000000 g) / Calibrating container"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\00f9ng chu\1ea9n + c\00e1t (g, > 0) / Container + sand"), _
        Uni("Th\1ec3 t\00edch th\00f9ng chu\1ea9n (cm\00b3, > 0) / Volume of container"))
End Sub

Private Sub Describe_SOIL_SAND_IN_HOLE()
    DescribeFunction "SOIL_SAND_IN_HOLE", Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t th\1ebf ch\1ed7 trong h\1ed1: m1 \2212 m2 \2212 m3 (TCVN 8729:2012, 5.2.6.1). Sand in the hole"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t + \1ed1ng \0111\1ed5 + ph\1ec5u ban \0111\1ea7u (g, > 0) / Sand + cylinder + cone, before"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t trong ph\1ec5u v\00e0 v\00f2ng \0111\1ec7m (g, > 0) / Sand in cone and base ring"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t c\00f2n l\1ea1i + \1ed1ng \0111\1ed5 + ph\1ec5u (g, > 0) / Sand + cylinder + cone, after"))
End Sub

Private Sub Describe_SOIL_SAND_CONE_DENSITY()
    DescribeFunction "SOIL_SAND_CONE_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t t\1ef1 nhi\00ean: mw\00b7\03b3s/mb (TCVN 8729:2012, 5.2.6.2). Wet density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t \1ea9m l\1ea5y t\1eeb h\1ed1 \0111\00e0o (g, > 0) / Wet soil from the hole"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch c\1ee7a c\00e1t (0,01 \2013 6 g/cm\00b3) / Density of the sand"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t th\1ebf ch\1ed7 trong h\1ed1 (g, > 0) / Sand in the hole"))
End Sub

Private Sub Describe_SOIL_HOLE_VOLUME()
    DescribeFunction "SOIL_HOLE_VOLUME", Uni("Th\1ec3 t\00edch h\1ed1 \0111\00e0o: mb/\03b3s (TCVN 8729:2012, 5.2.2). Volume of the hole"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t th\1ebf ch\1ed7 trong h\1ed1 (g, > 0) / Sand in the hole"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch c\1ee7a c\00e1t (0,01 \2013 6 g/cm\00b3) / Density of the sand"))
End Sub

Private Sub Describe_SOIL_HOLE_DENSITY()
    DescribeFunction "SOIL_HOLE_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t t\1ef1 nhi\00ean: mw/Vh (TCVN 8729:2012, 5.2.2). Wet density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t \1ea9m l\1ea5y t\1eeb h\1ed1 \0111\00e0o (g, > 0) / Wet soil from the hole"), _
        Uni("Th\1ec3 t\00edch h\1ed1 \0111\00e0o (cm\00b3, > 0) / Volume of the hole"))
End Sub

Private Sub Describe_SOIL_CONE_SAND_BY_VOLUME()
    DescribeFunction "SOIL_CONE_SAND_BY_VOLUME", Uni("Kh\1ed1i l\01b0\1ee3ng c\00e1t trong ph\1ec5u v\00e0 v\00f2ng \0111\1ec7m: Vp\00b7\03b3s (TCVN 8729:2012, 5.2.4.1). Sand in cone and base ring"), Array( _
        Uni("Th\1ec3 t\00edch ph\1ec5u (cm\00b3, > 0) / Volume of the cone"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch c\1ee7a c\00e1t (0,01 \2013 6 g/cm\00b3) / Density of the sand"))
End Sub

Private Sub Describe_SOIL_PIT_VOLUME()
    DescribeFunction "SOIL_PIT_VOLUME", Uni("Th\1ec3 t\00edch h\1ed1 \0111\00e0o: (V2 \2212 V1)/1000 (TCVN 8729:2012, 5.3.6.1). Volume of the pit"), Array( _
        Uni("Th\1ec3 t\00edch n\01b0\1edbc trong v\00f2ng ch\1eafn (0 \2013 100000 L) / Water in the ring"), _
        Uni("Th\1ec3 t\00edch n\01b0\1edbc \0111\1ed5 \0111\1ea7y h\1ed1 v\00e0 v\00f2ng ch\1eafn (0 \2013 100000 L) / Water in pit and ring"))
End Sub

Private Sub Describe_SOIL_PIT_DENSITY()
    DescribeFunction "SOIL_PIT_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t t\1ef1 nhi\00ean: mw/(1000\00b7Vh) (TCVN 8729:2012, 5.3.6.2). Wet density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t \1ea9m l\1ea5y t\1eeb h\1ed1 \0111\00e0o (kg, > 0) / Wet soil from the hole"), _
        Uni("Th\1ec3 t\00edch h\1ed1 \0111\00e0o (m\00b3, > 0) / Volume of the pit"))
End Sub

Private Sub Describe_SOIL_RING_SIZE()
    DescribeFunction "SOIL_RING_SIZE", Uni("\0110\01b0\1eddng k\00ednh dao v\00f2ng c\1ea7n d\00f9ng: dao nh\1ecf nh\1ea5t cho mG % s\1ecfi s\1ea1n, h\1ea1t \0111\1ebfn dmax mm (TCVN 8729:2012, 5.1.3.1). Ring diameter to use"), Array( _
        Uni("H\00e0m l\01b0\1ee3ng s\1ecfi s\1ea1n (h\1ea1t > 2 mm) (0 \2013 100 %) / Gravel content (> 2 mm)"), _
        Uni("C\1ee1 h\1ea1t l\1edbn nh\1ea5t (mm, > 0) / Largest particle"))
End Sub

Private Sub Describe_SOIL_FIELD_METHOD()
    DescribeFunction "SOIL_FIELD_METHOD", Uni("Ph\01b0\01a1ng ph\00e1p hi\1ec7n tr\01b0\1eddng ph\00f9 h\1ee3p: ph\01b0\01a1ng ph\00e1p cho mG % s\1ecfi s\1ea1n, h\1ea1t \0111\1ebfn dmax mm (TCVN 8729:2012, 5.1.1, 5.2.1, 5.3.1). Suitable field method"), Array( _
        Uni("H\00e0m l\01b0\1ee3ng s\1ecfi s\1ea1n (h\1ea1t > 2 mm) (0 \2013 100 %) / Gravel content (> 2 mm)"), _
        Uni("C\1ee1 h\1ea1t l\1edbn nh\1ea5t (mm, > 0) / Largest particle"))
End Sub

Private Sub Describe_SOIL_RING_SUITS()
    DescribeFunction "SOIL_RING_SUITS", Uni("Dao v\00f2ng ph\00f9 h\1ee3p v\1edbi l\01b0\1ee3ng s\1ecfi s\1ea1n: dao d cm \0111\1ee7 cho mG % s\1ecfi s\1ea1n (TCVN 8729:2012, 5.1.1). Ring suits the gravel content"), Array( _
        Uni("H\00e0m l\01b0\1ee3ng s\1ecfi s\1ea1n (h\1ea1t > 2 mm) (0 \2013 100 %) / Gravel content (> 2 mm)"), _
        Uni("\0110\01b0\1eddng k\00ednh trong c\1ee7a dao v\00f2ng (cm, > 0) / Inner diameter of ring"), _
        Uni("Th\1ec3 t\00edch dao v\00f2ng (cm\00b3, > 0) / Volume of ring"))
End Sub

Private Sub Describe_SOIL_RING_VERDICT()
    DescribeFunction "SOIL_RING_VERDICT", Uni("Dao v\00f2ng ph\00f9 h\1ee3p v\1edbi l\01b0\1ee3ng s\1ecfi s\1ea1n: dao v\00f2ng \0111\1ee7 l\1edbn cho mG % s\1ecfi s\1ea1n (TCVN 8729:2012, 5.1.1). Ring suits the gravel content"), Array( _
        Uni("H\00e0m l\01b0\1ee3ng s\1ecfi s\1ea1n (h\1ea1t > 2 mm) (0 \2013 100 %) / Gravel content (> 2 mm)"), _
        Uni("\0110\01b0\1eddng k\00ednh trong c\1ee7a dao v\00f2ng (cm, > 0) / Inner diameter of ring"), _
        Uni("Th\1ec3 t\00edch dao v\00f2ng (cm\00b3, > 0) / Volume of ring"))
End Sub

Private Sub Describe_SOIL_SAND_CONE_SUITS()
    DescribeFunction "SOIL_SAND_CONE_SUITS", Uni("Ph\01b0\01a1ng ph\00e1p ph\00f9 h\1ee3p v\1edbi c\1ee1 h\1ea1t: dmax \2264 60 (TCVN 8729:2012, 5.2.1). Method suits the particle size"), Array( _
        Uni("C\1ee1 h\1ea1t l\1edbn nh\1ea5t (mm, > 0) / Largest particle"))
End Sub

Private Sub Describe_SOIL_PIT_SUITS()
    DescribeFunction "SOIL_PIT_SUITS", Uni("V\00f2ng ch\1eafn ph\00f9 h\1ee3p v\1edbi c\1ee1 h\1ea1t: dmax \2264 200; 1000\00b7D \2265 5\00b7dmax (TCVN 8729:2012, 5.3.1, 5.3.3.1). Ring suits the particle size"), Array( _
        Uni("\0110\01b0\1eddng k\00ednh v\00f2ng ch\1eafn (m, > 0) / Diameter of the ring"), _
        Uni("C\1ee1 h\1ea1t l\1edbn nh\1ea5t (mm, > 0) / Largest particle"))
End Sub

Private Sub Describe_SOIL_FLUIDITY()
    DescribeFunction "SOIL_FLUIDITY", Uni("H\1ec7 s\1ed1 \03b7 c\1ee7a n\01b0\1edbc: \03b7(T) (TCVN 8723:2012, B\1ea3ng B.3). Relative fluidity of water"), Array( _
        Uni("Nhi\1ec7t \0111\1ed9 c\1ee7a n\01b0\1edbc (5 \2013 40 \00b0C) / Water temperature"), _
        Uni("C\01a1 s\1edf quy \0111\1ed5i nhi\1ec7t \0111\1ed9 (standard, printed, iapws; m\1eb7c \0111\1ecbnh standard) / Basis of temperature correction"))
End Sub

Private Sub Describe_SOIL_K20()
    DescribeFunction "SOIL_K20", Uni("H\1ec7 s\1ed1 th\1ea5m \1edf 20 \00b0C: Kth\00b7\03b7(20)/\03b7(T) (TCVN 8723:2012, 4.1.5). Permeability at 20 \00b0C"), Array( _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("Nhi\1ec7t \0111\1ed9 c\1ee7a n\01b0\1edbc (5 \2013 40 \00b0C) / Water temperature"), _
        Uni("C\01a1 s\1edf quy \0111\1ed5i nhi\1ec7t \0111\1ed9 (standard, printed, iapws; m\1eb7c \0111\1ecbnh standard) / Basis of temperature correction"))
End Sub

Private Sub Describe_SOIL_PERCENT_PASSING()
    DescribeFunction "SOIL_PERCENT_PASSING", Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng: 100 \2212 ph\1ea7n tr\0103m c\1ee7a M n\1eb1m tr\00ean c\00e1c s\00e0ng t\1eeb d tr\1edf l\00ean: (d), (m); d\01b0\1edbi s\00e0ng dc th\00ec t\00ednh theo ph\1ea7n mc (xl-soil). Passing"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng tr\00ean s\00e0ng (0 \2013 10000000 g) / Mass retained"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng m\1eabu kh\00f4 (g, > 0) / Dry mass of sample"), _
        Uni("S\00e0ng chia m\1eabu (0,0001 \2013 1000 mm) / Split at sieve"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng kh\00f4 ph\1ea7n l\1ea5y ra (g, > 0) / Dry mass of the part"))
End Sub

Private Sub Describe_SOIL_SIEVING_LOSS()
    DescribeFunction "SOIL_SIEVING_LOSS", Uni("Hao h\1ee5t khi s\00e0ng: 100\00b7(kh\1ed1i l\01b0\1ee3ng \0111em s\00e0ng \2212 t\1ed5ng (m) \2212 m\0111)/kh\1ed1i l\01b0\1ee3ng kh\00f4; \0111em s\00e0ng l\00e0 mr, ho\1eb7c mc, ho\1eb7c M (xl-soil). Mass lost in sieving"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng tr\00ean s\00e0ng (0 \2013 10000000 g) / Mass retained"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng m\1eabu kh\00f4 (g, > 0) / Dry mass of sample"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng \1edf \0111\00e1y s\00e0ng (0 \2013 10000000 g) / Mass in the pan"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng kh\00f4 sau khi r\1eeda (0 \2013 10000000 g) / Dry mass after washing"), _
        Uni("S\00e0ng chia m\1eabu (0,0001 \2013 1000 mm) / Split at sieve"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng kh\00f4 ph\1ea7n l\1ea5y ra (g, > 0) / Dry mass of the part"), _
        Uni("C\00e1ch s\00e0ng (kh\00f4, \01b0\1edbt) / Sieving"))
End Sub

Private Sub Describe_SOIL_PARTICLE_SIZE()
    DescribeFunction "SOIL_PARTICLE_SIZE", Uni("C\1ee1 h\1ea1t: c\1ee1 h\1ea1t c\00f3 p % l\1ecdt s\00e0ng, n\1ed9i suy theo lg(d) v\00e0 (P) (xl-soil). Particle size"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng c\1ea7n t\00ecm (0 \2013 100 %) / Percent passing that is sought"))
End Sub

Private Sub Describe_SOIL_D10()
    DescribeFunction "SOIL_D10", Uni("C\1ee1 h\1ea1t \1edf 10 %: c\1ee1 h\1ea1t c\00f3 10 % l\1ecdt s\00e0ng, n\1ed9i suy theo lg(d) v\00e0 (P) (xl-soil). Size at 10 % passing"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"))
End Sub

Private Sub Describe_SOIL_D30()
    DescribeFunction "SOIL_D30", Uni("C\1ee1 h\1ea1t \1edf 30 %: c\1ee1 h\1ea1t c\00f3 30 % l\1ecdt s\00e0ng, n\1ed9i suy theo lg(d) v\00e0 (P) (xl-soil). Size at 30 % passing"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"))
End Sub

Private Sub Describe_SOIL_D60()
    DescribeFunction "SOIL_D60", Uni("C\1ee1 h\1ea1t \1edf 60 %: c\1ee1 h\1ea1t c\00f3 60 % l\1ecdt s\00e0ng, n\1ed9i suy theo lg(d) v\00e0 (P) (xl-soil). Size at 60 % passing"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"))
End Sub

Private Sub Describe_SOIL_UNIFORMITY()
    DescribeFunction "SOIL_UNIFORMITY", Uni("H\1ec7 s\1ed1 kh\00f4ng \0111\1ed3ng nh\1ea5t: D60/D10 (xl-soil). Uniformity coefficient"), Array( _
        Uni("C\1ee1 h\1ea1t \1edf 10 % (0,0001 \2013 1000 mm) / Size at 10 % passing"), _
        Uni("C\1ee1 h\1ea1t \1edf 60 % (0,0001 \2013 1000 mm) / Size at 60 % passing"))
End Sub

Private Sub Describe_SOIL_CURVATURE()
    DescribeFunction "SOIL_CURVATURE", Uni("H\1ec7 s\1ed1 c\1ea5p ph\1ed1i: D30\00b2/(D10\00b7D60) (xl-soil). Curvature coefficient"), Array( _
        Uni("C\1ee1 h\1ea1t \1edf 10 % (0,0001 \2013 1000 mm) / Size at 10 % passing"), _
        Uni("C\1ee1 h\1ea1t \1edf 30 % (0,0001 \2013 1000 mm) / Size at 30 % passing"), _
        Uni("C\1ee1 h\1ea1t \1edf 60 % (0,0001 \2013 1000 mm) / Size at 60 % passing"))
End Sub

Private Sub Describe_SOIL_SHARE_ABOVE()
    DescribeFunction "SOIL_SHARE_ABOVE", Uni("H\00e0m l\01b0\1ee3ng h\1ea1t l\1edbn h\01a1n c\1ee1 \0111\00e3 cho: 100 \2212 l\01b0\1ee3ng l\1ecdt s\00e0ng d mm, n\1ed9i suy theo lg(d) v\00e0 (P) (xl-soil). Share above the size"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"), _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"))
End Sub

Private Sub Describe_SOIL_SHARE_ABOVE_2()
    DescribeFunction "SOIL_SHARE_ABOVE_2", Uni("H\00e0m l\01b0\1ee3ng s\1ecfi s\1ea1n (h\1ea1t > 2 mm): 100 \2212 l\01b0\1ee3ng l\1ecdt s\00e0ng 2 mm, n\1ed9i suy theo lg(d) v\00e0 (P) (xl-soil). Gravel content (> 2 mm)"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"))
End Sub

Private Sub Describe_SOIL_SHARE_ABOVE_4_75()
    DescribeFunction "SOIL_SHARE_ABOVE_4_75", Uni("H\1ea1t > 4,75 mm: 100 \2212 l\01b0\1ee3ng l\1ecdt s\00e0ng 4,75 mm, n\1ed9i suy theo lg(d) v\00e0 (P) (xl-soil). Share above 4.75 mm"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"))
End Sub

Private Sub Describe_SOIL_SHARE_ABOVE_19()
    DescribeFunction "SOIL_SHARE_ABOVE_19", Uni("H\1ea1t > 19 mm: 100 \2212 l\01b0\1ee3ng l\1ecdt s\00e0ng 19 mm, n\1ed9i suy theo lg(d) v\00e0 (P) (xl-soil). Share above 19 mm"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"))
End Sub

Private Sub Describe_SOIL_WITHIN_ENVELOPE()
    DescribeFunction "SOIL_WITHIN_ENVELOPE", Uni("Trong \0111\01b0\1eddng bao: P, l\00e0m tr\00f2n \0111\1ebfn 0,1, n\1eb1m t\1eeb Pmin \0111\1ebfn Pmax (xl-soil). Within the envelope"), Array( _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"), _
        Uni("Gi\1edbi h\1ea1n d\01b0\1edbi (0 \2013 100 %) / Lower limit"), _
        Uni("Gi\1edbi h\1ea1n tr\00ean (0 \2013 100 %) / Upper limit"))
End Sub

Private Sub Describe_SOIL_MEETS_ENVELOPE()
    DescribeFunction "SOIL_MEETS_ENVELOPE", Uni("Trong \0111\01b0\1eddng bao: m\1ed7i (P) n\1eb1m t\1eeb (Pmin) \0111\1ebfn (Pmax) (xl-soil). Within the envelope"), Array( _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"), _
        Uni("Gi\1edbi h\1ea1n d\01b0\1edbi (0 \2013 100 %) / Lower limit"), _
        Uni("Gi\1edbi h\1ea1n tr\00ean (0 \2013 100 %) / Upper limit"))
End Sub

Private Sub Describe_SOIL_ENVELOPE_LINE()
    DescribeFunction "SOIL_ENVELOPE_LINE", Uni("C\00e1c c\1eb7p W, \03b3k \00d7 10000 \0111\1ec3 v\1ebd: n \0111i\1ec3m n\1ed1i (d), (P) (xl-soil). Pairs of W, \03b3k \00d7 10000 to draw"), Array( _
        Uni("C\1ee1 s\00e0ng (0,0001 \2013 1000 mm) / Sieve size"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng (0 \2013 100 %) / Passing"), _
        Uni("S\1ed1 \0111i\1ec3m (2 \2013 100) / Number of points"))
End Sub

Private Sub Describe_SOIL_POINT_RATIO()
    DescribeFunction "SOIL_POINT_RATIO", Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t: 100\00b7\03b3c/(\03b3max.hc n\1ebfu c\00f3, kh\00f4ng th\00ec \03b3max) (22 TCN 02-71, Ph\1ee5 l\1ee5c 13). Degree of compaction"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n (0,01 \2013 6 g/cm\00b3) / Maximum dry density"), _
        Uni("\03b3max hi\1ec7u ch\1ec9nh (0,01 \2013 6 g/cm\00b3) / Corrected \03b3max"))
End Sub

Private Sub Describe_SOIL_LAYER_POINTS()
    DescribeFunction "SOIL_LAYER_POINTS", Uni("S\1ed1 \0111i\1ec3m th\00ed nghi\1ec7m: s\1ed1 \0111i\1ec3m trong (K) (xl-soil). Points tested"), Array( _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t (%, > 0) / Degree of compaction"), _
        Uni("Th\1eed l\1ea1i \0111i\1ec3m s\1ed1 / Retest of no."))
End Sub

Private Sub Describe_SOIL_LAYER_LOWEST()
    DescribeFunction "SOIL_LAYER_LOWEST", Uni("K nh\1ecf nh\1ea5t: min(K) (xl-soil). Lowest K"), Array( _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t (%, > 0) / Degree of compaction"), _
        Uni("Th\1eed l\1ea1i \0111i\1ec3m s\1ed1 / Retest of no."))
End Sub

Private Sub Describe_SOIL_LAYER_MEAN()
    DescribeFunction "SOIL_LAYER_MEAN", Uni("K trung b\00ecnh: tb(K) (xl-soil). Mean K"), Array( _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t (%, > 0) / Degree of compaction"), _
        Uni("Th\1eed l\1ea1i \0111i\1ec3m s\1ed1 / Retest of no."))
End Sub

Private Sub Describe_SOIL_LAYER_FAILURES()
    DescribeFunction "SOIL_LAYER_FAILURES", Uni("S\1ed1 \0111i\1ec3m kh\00f4ng \0111\1ea1t: s\1ed1 \0111i\1ec3m trong (K) d\01b0\1edbi Kyc (xl-soil). Points that fail"), Array( _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t (%, > 0) / Degree of compaction"), _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t y\00eau c\1ea7u (50 \2013 120 %) / Required compaction"), _
        Uni("Th\1eed l\1ea1i \0111i\1ec3m s\1ed1 / Retest of no."))
End Sub

Private Sub Describe_SOIL_LAYER_PASSES()
    DescribeFunction "SOIL_LAYER_PASSES", Uni("K\1ebft lu\1eadn c\1ee7a l\1edbp: m\1ecdi \0111i\1ec3m trong (k\1ebft lu\1eadn t\1eebng \0111i\1ec3m) \0111\1ec1u \0111\1ea1t (xl-soil). Verdict on the layer"), Array( _
        Uni("K\1ebft lu\1eadn t\1eebng \0111i\1ec3m / Verdict on each point"), _
        Uni("Th\1eed l\1ea1i \0111i\1ec3m s\1ed1 / Retest of no."), _
        Uni("S\1ed1 \0111i\1ec3m c\1ea7n c\00f3 (1 \2013 10000) / Points needed"), _
        Uni("S\1ed1 \0111i\1ec3m thi\1ebfu trong m\1ee9c cho ph\00e9p (0 \2013 10000) / Points within the shortfall"), _
        Uni("T\1ef7 l\1ec7 \0111i\1ec3m \0111\01b0\1ee3c thi\1ebfu (0 \2013 100 %) / Share of points that may fall short"), _
        Uni("Th\1eed l\1ea1i cho phi\1ebfu s\1ed1 / Retest of report no."))
End Sub

Private Sub Describe_SOIL_POINT_PASSES()
    DescribeFunction "SOIL_POINT_PASSES", Uni("K\1ebft lu\1eadn: K (l\00e0m tr\00f2n \0111\1ebfn 0,1) \2265 Kyc, v\00e0 W trong kho\1ea3ng \0111\1ed9 \1ea9m cho ph\00e9p quanh w0 quanh W0 (xl-soil). Verdict"), Array( _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t (%, > 0) / Degree of compaction"), _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t y\00eau c\1ea7u (50 \2013 120 %) / Required compaction"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t (0 \2013 3000 %) / Optimum water content"), _
        Uni("\0110\1ed9 \1ea9m cho ph\00e9p quanh W0 / Water band about W0"))
End Sub

Private Sub Describe_SOIL_LAYER_FAILURES_WITH_BAND()
    DescribeFunction "SOIL_LAYER_FAILURES_WITH_BAND", Uni("S\1ed1 \0111i\1ec3m kh\00f4ng \0111\1ea1t: s\1ed1 \0111i\1ec3m c\00f3 (K) d\01b0\1edbi Kyc, ho\1eb7c (W) ngo\00e0i kho\1ea3ng \0111\1ed9 \1ea9m cho ph\00e9p quanh w0 (xl-soil). Points that fail"), Array( _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t (%, > 0) / Degree of compaction"), _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t y\00eau c\1ea7u (50 \2013 120 %) / Required compaction"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t (0 \2013 3000 %) / Optimum water content"), _
        Uni("\0110\1ed9 \1ea9m cho ph\00e9p quanh W0 / Water band about W0"), _
        Uni("Th\1eed l\1ea1i \0111i\1ec3m s\1ed1 / Retest of no."))
End Sub

Private Sub Describe_SOIL_POINTS_NEEDED()
    DescribeFunction "SOIL_POINTS_NEEDED", Uni("S\1ed1 \0111i\1ec3m c\1ea7n c\00f3: \2308n0\00b7S/S0\2309 (xl-soil). Points needed"), Array( _
        Uni("Di\1ec7n t\00edch l\1edbp (m\00b2, > 0) / Area of the layer"), _
        Uni("S\1ed1 \0111i\1ec3m quy \0111\1ecbnh (1 \2013 10000) / Points required"), _
        Uni("T\00ednh cho m\1ed7i di\1ec7n t\00edch (m\00b2, > 0) / Area for those points"))
End Sub

Private Sub Describe_SOIL_LAYER_TOLERATED()
    DescribeFunction "SOIL_LAYER_TOLERATED", Uni("S\1ed1 \0111i\1ec3m thi\1ebfu trong m\1ee9c cho ph\00e9p: s\1ed1 \0111i\1ec3m c\00f3 (K) d\01b0\1edbi Kyc, m\00e0 (\03b3c) thi\1ebfu kh\00f4ng qu\00e1 \0394\03b3 (xl-soil). Points within the shortfall"), Array( _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t (%, > 0) / Degree of compaction"), _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t y\00eau c\1ea7u (50 \2013 120 %) / Required compaction"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("M\1ee9c thi\1ebfu cho ph\00e9p (0 \2013 1 g/cm\00b3) / Allowed shortfall"), _
        Uni("Th\1eed l\1ea1i \0111i\1ec3m s\1ed1 / Retest of no."), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t (0 \2013 3000 %) / Optimum water content"), _
        Uni("\0110\1ed9 \1ea9m cho ph\00e9p quanh W0 / Water band about W0"))
End Sub

Private Sub Describe_SOIL_PYCNOMETER_SOIL()
    DescribeFunction "SOIL_PYCNOMETER_SOIL", Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t kh\00f4: mb\0111 \2212 mb (xl-soil). Mass of dry soil"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng b\00ecnh (0 \2013 10000000 g) / Mass of flask"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng b\00ecnh + \0111\1ea5t kh\00f4 (g, > 0) / Flask + dry soil"))
End Sub

Private Sub Describe_SOIL_WATER_DENSITY()
    DescribeFunction "SOIL_WATER_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a ch\1ea5t l\1ecfng: 0,99997495\00b7(1 \2212 (T \2212 3,983035)\00b2\00b7(T + 301,797)/(522528,9\00b7(T + 69,34881))) (xl-soil). Density of the liquid"), Array( _
        Uni("Nhi\1ec7t \0111\1ed9 c\1ee7a n\01b0\1edbc (0 \2013 40 \00b0C) / Water temperature"))
End Sub

Private Sub Describe_SOIL_PARTICLE_DENSITY()
    DescribeFunction "SOIL_PARTICLE_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t: m\00b7\03c1n/(m + m2 \2212 m1) (xl-soil). Particle density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t kh\00f4 (g, > 0) / Mass of dry soil"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng b\00ecnh + n\01b0\1edbc (g, > 0) / Flask + water"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng b\00ecnh + \0111\1ea5t + n\01b0\1edbc (g, > 0) / Flask + soil + water"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a ch\1ea5t l\1ecfng (0,6 \2013 1,6 g/cm\00b3; m\1eb7c \0111\1ecbnh 1) / Density of the liquid"))
End Sub

Private Sub Describe_SOIL_PARTICLE_DENSITY_MEAN()
    DescribeFunction "SOIL_PARTICLE_DENSITY_MEAN", Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t: tb(\03c1s) (xl-soil). Particle density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"))
End Sub

Private Sub Describe_SOIL_ELAPSED()
    DescribeFunction "SOIL_ELAPSED", Uni("Th\1eddi gian th\1ea5m: 86400\00b7(t2 \2212 t1) (TCVN 8723:2012, B\1ea3ng B.1). Elapsed time"), Array( _
        Uni("Ng\00e0y, gi\1edd, ph\00fat b\1eaft \0111\1ea7u / Start"), _
        Uni("Ng\00e0y, gi\1edd, ph\00fat k\1ebft th\00fac / End"))
End Sub

Private Sub Describe_SOIL_SECONDS()
    DescribeFunction "SOIL_SECONDS", Uni("Th\1eddi gian th\1ea5m: t (TCVN 8723:2012, B\1ea3ng B.1). Elapsed time"), Array( _
        Uni("Th\1eddi gian th\1ea5m (s, > 0) / Elapsed time"))
End Sub

Private Sub Describe_SOIL_STANDPIPE_AREA()
    DescribeFunction "SOIL_STANDPIPE_AREA", Uni("Ti\1ebft di\1ec7n \1ed1ng \0111o \00e1p: tb(Vi)/Li (TCVN 8723:2012, 4.1.4.1.2). Standpipe area"), Array( _
        Uni("Th\1ec3 t\00edch n\01b0\1edbc c\1ee7a t\1eebng \0111o\1ea1n \1ed1ng (cm\00b3, > 0) / Water in each segment"), _
        Uni("Chi\1ec1u d\00e0i m\1ed7i \0111o\1ea1n \1ed1ng (cm, > 0; m\1eb7c \0111\1ecbnh 30) / Segment length"))
End Sub

Private Sub Describe_SOIL_STANDPIPE_AREA_BY_DIAMETER()
    DescribeFunction "SOIL_STANDPIPE_AREA_BY_DIAMETER", Uni("Ti\1ebft di\1ec7n \1ed1ng \0111o \00e1p: 3,14\00b7da\00b2/4 (TCVN 8723:2012, 4.1.4.1.2). Standpipe area"), Array( _
        Uni("\0110\01b0\1eddng k\00ednh \1ed1ng \0111o \00e1p (cm, > 0) / Standpipe diameter"))
End Sub

Private Sub Describe_SOIL_K_FALLING()
    DescribeFunction "SOIL_K_FALLING", Uni("H\1ec7 s\1ed1 th\1ea5m: 2,30\00b7a\00b7L/(F\00b7t)\00b7lg(H1/H2) (TCVN 8723:2012, 4.1.5). Permeability"), Array( _
        Uni("Ti\1ebft di\1ec7n \1ed1ng \0111o \00e1p (cm\00b2, > 0) / Standpipe area"), _
        Uni("Chi\1ec1u d\00e0i th\1ea5m (cm, > 0) / Flow length"), _
        Uni("Ti\1ebft di\1ec7n m\1eabu (cm\00b2, > 0) / Specimen area"), _
        Uni("Th\1eddi gian th\1ea5m (s, > 0) / Elapsed time"), _
        Uni("C\1ed9t n\01b0\1edbc ban \0111\1ea7u (cm, > 0) / Initial head"), _
        Uni("C\1ed9t n\01b0\1edbc khi k\1ebft th\00fac (cm, > 0) / Final head"))
End Sub

Private Sub Describe_SOIL_K_CONSTANT()
    DescribeFunction "SOIL_K_CONSTANT", Uni("H\1ec7 s\1ed1 th\1ea5m: Q\00b7L/(F\00b7(H1 \2212 H2)\00b7t) (TCVN 8723:2012, 4.2.5.3). Permeability"), Array( _
        Uni("L\01b0\1ee3ng n\01b0\1edbc th\1ea5m (cm\00b3, > 0) / Water collected"), _
        Uni("Chi\1ec1u d\00e0i th\1ea5m (cm, > 0) / Flow length"), _
        Uni("Ti\1ebft di\1ec7n m\1eabu (cm\00b2, > 0) / Specimen area"), _
        Uni("Th\1eddi gian th\1ea5m (s, > 0) / Elapsed time"), _
        Uni("C\1ed9t n\01b0\1edbc \1ed1ng tr\00ean (cm, > 0) / Upper head"), _
        Uni("C\1ed9t n\01b0\1edbc \1ed1ng d\01b0\1edbi (0 \2013 100000 cm) / Lower head"), _
        Uni("Chi\1ec1u cao m\1eabu (cm, > 0) / Specimen height"))
End Sub

Private Sub Describe_SOIL_K_MEAN()
    DescribeFunction "SOIL_K_MEAN", Uni("H\1ec7 s\1ed1 th\1ea5m: tb(Kth) (TCVN 8723:2012, 4.1.4.3.4). Permeability"), Array( _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"))
End Sub

Private Sub Describe_SOIL_K_GRADIENT_MEAN()
    DescribeFunction "SOIL_K_GRADIENT_MEAN", Uni("H\1ec7 s\1ed1 th\1ea5m: tb theo \0111\1ed9 d\1ed1c (\0111\1ed9 d\1ed1c thu\1ef7 l\1ef1c s\1ed1) c\1ee7a (Kth) (TCVN 8723:2012, 4.2.4.3, 4.2.5.3). Permeability"), Array( _
        Uni("\0110\1ed9 d\1ed1c thu\1ef7 l\1ef1c s\1ed1 (1 \2013 10000) / Gradient no."), _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"))
End Sub

Private Sub Describe_SOIL_SPECIMEN_SUITS()
    DescribeFunction "SOIL_SPECIMEN_SUITS", Uni("K\00edch th\01b0\1edbc m\1eabu ph\00f9 h\1ee3p: 1/2 \2264 h/d \2264 2/3; 10\00b7d \2265 12\00b7dmax (TCVN 8723:2012, 4.1.1.3). Specimen size suits the method"), Array( _
        Uni("\0110\01b0\1eddng k\00ednh (cm, > 0) / Diameter"), _
        Uni("Chi\1ec1u cao (cm, > 0) / Height"), _
        Uni("C\1ee1 h\1ea1t l\1edbn nh\1ea5t (mm, > 0) / Largest particle"))
End Sub

Private Sub Describe_SOIL_SPECIMEN_VERDICT()
    DescribeFunction "SOIL_SPECIMEN_VERDICT", Uni("K\00edch th\01b0\1edbc m\1eabu ph\00f9 h\1ee3p: 1/2 \2264 h/d \2264 2/3; 10\00b7d \2265 12\00b7dmax (TCVN 8723:2012, 4.1.1.3). Specimen size suits the method"), Array( _
        Uni("\0110\01b0\1eddng k\00ednh (cm, > 0) / Diameter"), _
        Uni("Chi\1ec1u cao (cm, > 0) / Height"), _
        Uni("C\1ee1 h\1ea1t l\1edbn nh\1ea5t (mm, > 0) / Largest particle"))
End Sub

Private Sub Describe_SOIL_CURVE_LINE()
    DescribeFunction "SOIL_CURVE_LINE", Uni("C\00e1c c\1eb7p W, \03b3k \00d7 10000 \0111\1ec3 v\1ebd: n \00d7 (W), (\03b3c) (22 TCN 02-71, Ph\1ee5 l\1ee5c 1). Pairs of W, \03b3k \00d7 10000 to draw"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("S\1ed1 \0111i\1ec3m (2 \2013 100) / Number of points"))
End Sub

Private Sub Describe_SOIL_SATURATION_LINE()
    DescribeFunction "SOIL_SATURATION_LINE", Uni("C\00e1c c\1eb7p W, \03b3k \00d7 10000 \0111\1ec3 v\1ebd: n \00d7 (W), (\03b3c), \03c1s (22 TCN 02-71, Ph\1ee5 l\1ee5c 1). Pairs of W, \03b3k \00d7 10000 to draw"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("S\1ed1 \0111i\1ec3m (2 \2013 100) / Number of points"))
End Sub

Private Sub Describe_SOIL_MOULD_DENSITY()
    DescribeFunction "SOIL_MOULD_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t t\1ef1 nhi\00ean: (mw \2212 m0)/V (22 TCN 02-71, Ph\1ee5 l\1ee5c 1). Wet density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\1ed1i (0 \2013 10000000 g) / Mass of mould"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\1ed1i + \0111\1ea5t \1ea9m (g, > 0) / Mould + wet soil"), _
        Uni("Dung t\00edch c\1ed1i (cm\00b3, > 0; m\1eb7c \0111\1ecbnh 1000) / Volume of mould"))
End Sub

Private Sub Describe_SOIL_MAX_DRY_DENSITY()
    DescribeFunction "SOIL_MAX_DRY_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n: \0111\1ec9nh c\1ee7a \0111\01b0\1eddng cong tr\01a1n qua c\00e1c \0111i\1ec3m c\00f3 \0111\1ed9 \1ea9m (W) v\00e0 kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch kh\00f4 (\03b3c) (22 TCN 02-71, Ph\1ee5 l\1ee5c 1). Maximum dry density"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("C\00e1ch x\00e1c \0111\1ecbnh \0111\1ec9nh (curve, highest; m\1eb7c \0111\1ecbnh curve) / How the peak is read"))
End Sub

Private Sub Describe_SOIL_OPTIMUM_WATER()
    DescribeFunction "SOIL_OPTIMUM_WATER", Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t: \0111\1ed9 \1ea9m t\1ea1i \0111\1ec9nh c\1ee7a \0111\01b0\1eddng cong tr\01a1n qua c\00e1c \0111i\1ec3m (W) v\00e0 (\03b3c) (22 TCN 02-71, Ph\1ee5 l\1ee5c 1). Optimum water content"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("C\00e1ch x\00e1c \0111\1ecbnh \0111\1ec9nh (curve, highest; m\1eb7c \0111\1ecbnh curve) / How the peak is read"))
End Sub

Private Sub Describe_SOIL_CURVE_DENSITY()
    DescribeFunction "SOIL_CURVE_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4: \0111\01b0\1eddng cong qua (W), (\03b3c) t\1ea1i W (22 TCN 02-71, Ph\1ee5 l\1ee5c 1). Dry density"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"))
End Sub

Private Sub Describe_SOIL_CURVE_WATER()
    DescribeFunction "SOIL_CURVE_WATER", Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t: (1 \2212 s)\00b7min(W) + s\00b7max(W) (22 TCN 02-71, Ph\1ee5 l\1ee5c 1). Water content"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("V\1ecb tr\00ed tr\00ean \0111\01b0\1eddng, t\1eeb 0 \0111\1ebfn 1 (0 \2013 1) / Position along the line, 0 to 1"))
End Sub

Private Sub Describe_SOIL_ZERO_AIR_VOIDS()
    DescribeFunction "SOIL_ZERO_AIR_VOIDS", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch kh\00f4 khi b\00e3o ho\00e0: \03c1s/(1 + 0,01\00b7W\00b7\03c1s) (22 TCN 02-71, Ph\1ee5 l\1ee5c 1). Zero-air-voids density"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"))
End Sub

Private Sub Describe_SOIL_OVERSIZE_DENSITY()
    DescribeFunction "SOIL_OVERSIZE_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n: (\03b3max\00b7(G \2212 m) + m\00b7G)/G (22 TCN 02-71, Ph\1ee5 l\1ee5c 1). Maximum dry density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n (0,01 \2013 6 g/cm\00b3) / Maximum dry density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ea1t > 5 mm trong 1 cm\00b3 \0111\1ea5t (0 \2013 6 g/cm\00b3) / Particles > 5 mm per cm\00b3 of soil"), _
        Uni("T\1ef7 tr\1ecdng kh\1ed1i c\1ee7a h\1ea1t qu\00e1 c\1ee1 (1,01 \2013 6 g/cm\00b3; m\1eb7c \0111\1ecbnh 2,7) / Bulk specific gravity of oversize"))
End Sub

Private Sub Describe_SOIL_OVERSIZE_WATER()
    DescribeFunction "SOIL_OVERSIZE_WATER", Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t: W0\00b7(1 \2212 0,05\00b7m/0,1) (22 TCN 02-71, Ph\1ee5 l\1ee5c 1). Optimum water content"), Array( _
        Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t (0 \2013 3000 %) / Optimum water content"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ea1t > 5 mm trong 1 cm\00b3 \0111\1ea5t (0 \2013 6 g/cm\00b3) / Particles > 5 mm per cm\00b3 of soil"))
End Sub

Private Sub Describe_SOIL_CORRECTED_MAX_DENSITY()
    DescribeFunction "SOIL_CORRECTED_MAX_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n: 100\00b7\03b3max\00b7G/(\03b3max\00b7P + G\00b7(100 \2212 P)) (TCVN 12790:2020, A.6). Maximum dry density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n (0,01 \2013 6 g/cm\00b3) / Maximum dry density"), _
        Uni("H\00e0m l\01b0\1ee3ng h\1ea1t qu\00e1 c\1ee1 (0 \2013 100 %) / Oversize content"), _
        Uni("T\1ef7 tr\1ecdng kh\1ed1i c\1ee7a h\1ea1t qu\00e1 c\1ee1 (1,01 \2013 6 g/cm\00b3) / Bulk specific gravity of oversize"))
End Sub

Private Sub Describe_SOIL_CORRECTED_OPTIMUM()
    DescribeFunction "SOIL_CORRECTED_OPTIMUM", Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t: (W0\00b7(100 \2212 P) + Wq\00b7P)/100 (TCVN 12790:2020, A.5). Optimum water content"), Array( _
        Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t (0 \2013 3000 %) / Optimum water content"), _
        Uni("H\00e0m l\01b0\1ee3ng h\1ea1t qu\00e1 c\1ee1 (0 \2013 100 %) / Oversize content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a h\1ea1t qu\00e1 c\1ee1 (0 \2013 3000 %; m\1eb7c \0111\1ecbnh 2) / Water content of oversize"))
End Sub

Private Sub Describe_SOIL_OPTIMUM_FROM_LL()
    DescribeFunction "SOIL_OPTIMUM_FROM_LL", Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t: 0,4\00b7Wch + 5 (22 TCN 02-71, Ph\1ee5 l\1ee5c 11). Optimum water content"), Array( _
        Uni("Gi\1edbi h\1ea1n ch\1ea3y (0 \2013 3000 %) / Liquid limit"))
End Sub

Private Sub Describe_SOIL_MAX_DENSITY_ESTIMATE()
    DescribeFunction "SOIL_MAX_DENSITY_ESTIMATE", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n: (1 \2212 0,01\00b7V)\00b7\03c1s/(1 + 0,01\00b7W0\00b7\03c1s) (22 TCN 02-71, Ph\1ee5 l\1ee5c 11). Maximum dry density"), Array( _
        Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t (0 \2013 3000 %) / Optimum water content"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t (1,01 \2013 6 g/cm\00b3) / Particle density"), _
        Uni("Th\1ec3 t\00edch kh\00f4ng kh\00ed c\00f2n l\1ea1i (0 \2013 100 %) / Air voids"))
End Sub

Private Sub Describe_SOIL_COMPACTION_EFFORT()
    DescribeFunction "SOIL_COMPACTION_EFFORT", Uni("Ch\00e0y; chi\1ec1u cao r\01a1i; s\1ed1 l\1edbp \00d7 s\1ed1 ch\00e0y; s\00e0ng: th\00f4ng s\1ed1 c\1ee7a ph\01b0\01a1ng ph\00e1p \0111\1ea7m (TCVN 12790:2020, B\1ea3ng 1, 2). Rammer; drop; layers \00d7 blows; sieve"), Array( _
        Uni("Ph\01b0\01a1ng ph\00e1p \0111\1ea7m (I-A, I-B, I-C, I-D, II-A, II-B, II-C, II-D) / Compaction method"))
End Sub

Private Sub Describe_SOIL_COMPACTED_DENSITY()
    DescribeFunction "SOIL_COMPACTED_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t t\1ef1 nhi\00ean: (mw \2212 m0)/V (TCVN 12790:2020, 8.2). Wet density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\1ed1i (0 \2013 10000000 g) / Mass of mould"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng c\1ed1i + \0111\1ea5t \1ea9m (g, > 0) / Mould + wet soil"), _
        Uni("Th\1ec3 t\00edch c\1ed1i (cm\00b3, > 0) / Volume of mould"))
End Sub

Private Sub Describe_SOIL_OVERSIZE_CONTENT()
    DescribeFunction "SOIL_OVERSIZE_CONTENT", Uni("H\00e0m l\01b0\1ee3ng h\1ea1t qu\00e1 c\1ee1: 100/(1 + Mtc\00b7(100 + Wqc)/(Mqc\00b7(100 + Wtc))) (TCVN 12790:2020, A.1, A.2, A.4). Oversize content"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng \1ea9m ph\1ea7n l\1ecdt s\00e0ng (g, > 0) / Wet mass passing the sieve"), _
        Uni("\0110\1ed9 \1ea9m ph\1ea7n l\1ecdt s\00e0ng (0 \2013 3000 %) / Water content of the passing"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng \1ea9m ph\1ea7n qu\00e1 c\1ee1 (0 \2013 10000000 g) / Wet mass of oversize"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a h\1ea1t qu\00e1 c\1ee1 (0 \2013 3000 %; m\1eb7c \0111\1ecbnh 2) / Water content of oversize"))
End Sub

Private Sub Describe_SOIL_BULK_SPECIFIC_GRAVITY()
    DescribeFunction "SOIL_BULK_SPECIFIC_GRAVITY", Uni("T\1ef7 tr\1ecdng kh\1ed1i c\1ee7a h\1ea1t qu\00e1 c\1ee1: A/(B \2212 C) (TCVN 12790:2020, B.1). Bulk specific gravity of oversize"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ea1t s\1ea5y kh\00f4 (g, > 0) / Oven-dry mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ea1t b\00e3o ho\00e0, kh\00f4 m\1eb7t (g, > 0) / Surface-dry mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng h\1ea1t c\00e2n trong n\01b0\1edbc (g, > 0) / Mass in water"))
End Sub

Private Sub Describe_SOIL_MAX_DENSITY_WITH_OVERSIZE()
    DescribeFunction "SOIL_MAX_DENSITY_WITH_OVERSIZE", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n: 100\00b7\03b3max\00b7Gsb/(\03b3max\00b7P + Gsb\00b7(100 \2212 P)) n\1ebfu P > 5, kh\00f4ng th\00ec \03b3max (TCVN 12790:2020, 4.2.5, A.6). Maximum dry density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n (0,01 \2013 6 g/cm\00b3) / Maximum dry density"), _
        Uni("H\00e0m l\01b0\1ee3ng h\1ea1t qu\00e1 c\1ee1 (0 \2013 100 %) / Oversize content"), _
        Uni("T\1ef7 tr\1ecdng kh\1ed1i c\1ee7a h\1ea1t qu\00e1 c\1ee1 (1,01 \2013 6) / Bulk specific gravity of oversize"))
End Sub

Private Sub Describe_SOIL_OPTIMUM_WITH_OVERSIZE()
    DescribeFunction "SOIL_OPTIMUM_WITH_OVERSIZE", Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t: (W0\00b7(100 \2212 P) + Wqc\00b7P)/100 n\1ebfu P > 5, kh\00f4ng th\00ec W0 (TCVN 12790:2020, 4.2.5, A.5). Optimum water content"), Array( _
        Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t (0 \2013 3000 %) / Optimum water content"), _
        Uni("H\00e0m l\01b0\1ee3ng h\1ea1t qu\00e1 c\1ee1 (0 \2013 100 %) / Oversize content"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a h\1ea1t qu\00e1 c\1ee1 (0 \2013 3000 %; m\1eb7c \0111\1ecbnh 2) / Water content of oversize"))
End Sub

Private Sub Describe_SOIL_REMOULD_SOIL()
    DescribeFunction "SOIL_REMOULD_SOIL", Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t kh\00f4 gi\00f3: V\00b7\03b3c\00b7(1 + 0,01\00b7Wkg) (TCVN 8723:2012, 4.1.4.2.2). Mass of air-dry soil"), Array( _
        Uni("Th\1ec3 t\00edch (cm\00b3, > 0) / Volume"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("\0110\1ed9 \1ea9m kh\00f4 gi\00f3 (0 \2013 3000 %) / Air-dry water content"))
End Sub

Private Sub Describe_SOIL_REMOULD_WATER()
    DescribeFunction "SOIL_REMOULD_WATER", Uni("L\01b0\1ee3ng n\01b0\1edbc c\1ea7n th\00eam: V\00b7\03b3c\00b7(Wyc \2212 Wkg)/100 (TCVN 8723:2012, 4.1.4.2.2). Water to add"), Array( _
        Uni("Th\1ec3 t\00edch (cm\00b3, > 0) / Volume"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("\0110\1ed9 \1ea9m ch\1ebf b\1ecb (0 \2013 3000 %) / Remoulding water content"), _
        Uni("\0110\1ed9 \1ea9m kh\00f4 gi\00f3 (0 \2013 3000 %) / Air-dry water content"))
End Sub

Private Sub Describe_SOIL_SPECIMEN_DRY_DENSITY()
    DescribeFunction "SOIL_SPECIMEN_DRY_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4: mkg/((1 + 0,01\00b7W)\00b7F\00b7h) (TCVN 8723:2012, 4.2.5.1). Dry density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea5t kh\00f4 gi\00f3 (g, > 0) / Mass of air-dry soil"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("Ti\1ebft di\1ec7n m\1eabu (cm\00b2, > 0) / Specimen area"), _
        Uni("Chi\1ec1u cao (cm, > 0) / Height"))
End Sub

Private Sub Describe_SOIL_DENSITY_ON_TARGET()
    DescribeFunction "SOIL_DENSITY_ON_TARGET", Uni("M\1eabu ch\1ebf b\1ecb \0111\1ea1t \03b3c y\00eau c\1ea7u: |\03b3c \2212 \03b3c.yc| \2264 0,01 (TCVN 8723:2012, 4.2.4.2.7). Specimen is at its target density"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch kh\00f4 y\00eau c\1ea7u (0,01 \2013 6 g/cm\00b3) / Target dry density"))
End Sub

Private Sub Describe_SOIL_WATER_ON_TARGET()
    DescribeFunction "SOIL_WATER_ON_TARGET", Uni("M\1eabu ch\1ebf b\1ecb \0111\1ea1t \0111\1ed9 \1ea9m y\00eau c\1ea7u: |W \2212 Wyc| \2264 1 (TCVN 8720:2012, 5.4.2.5). Specimen is at its target water content"), Array( _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("\0110\1ed9 \1ea9m ch\1ebf b\1ecb (0 \2013 3000 %) / Remoulding water content"))
End Sub

Private Sub Describe_SOIL_SPECIMEN_VOLUME()
    DescribeFunction "SOIL_SPECIMEN_VOLUME", Uni("Th\1ec3 t\00edch m\1eabu: F\00b7h (TCVN 8723:2012, 4.2.4.2.4). Specimen volume"), Array( _
        Uni("Ti\1ebft di\1ec7n m\1eabu (cm\00b2, > 0) / Specimen area"), _
        Uni("Chi\1ec1u cao (cm, > 0) / Height"))
End Sub

Private Sub Describe_SOIL_GRAVEL_VOLUME()
    DescribeFunction "SOIL_GRAVEL_VOLUME", Uni("Ph\1ea7n th\1ec3 t\00edch s\1ecfi s\1ea1n chi\1ebfm ch\1ed7: 0,01\00b7mG\00b7\03b3c/\03c1G (TCVN 8723:2012, C.7.6). Volume fraction of gravel"), Array( _
        Uni("H\00e0m l\01b0\1ee3ng s\1ecfi s\1ea1n (h\1ea1t > 2 mm) (0 \2013 100 %) / Gravel content (> 2 mm)"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a s\1ecfi s\1ea1n (1,01 \2013 6 g/cm\00b3) / Particle density of gravel"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"))
End Sub

Private Sub Describe_SOIL_MATRIX_DRY_DENSITY()
    DescribeFunction "SOIL_MATRIX_DRY_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch kh\00f4 c\1ee7a m\1eabu r\00fat g\1ecdn: (1 \2212 0,01\00b7mG)\00b7\03c1G\00b7\03b3c/(\03c1G \2212 0,01\00b7mG\00b7\03b3c) (TCVN 8723:2012, C.6.3.2). Dry density of reduced specimen"), Array( _
        Uni("H\00e0m l\01b0\1ee3ng s\1ecfi s\1ea1n (h\1ea1t > 2 mm) (0 \2013 100 %) / Gravel content (> 2 mm)"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a s\1ecfi s\1ea1n (1,01 \2013 6 g/cm\00b3) / Particle density of gravel"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"))
End Sub

Private Sub Describe_SOIL_K_GRAVELLY()
    DescribeFunction "SOIL_K_GRAVELLY", Uni("H\1ec7 s\1ed1 th\1ea5m: Kth\00b72,72^(M/(1 \2212 M)); M = 0,01\00b7mG\00b7\03b3c/\03c1G (TCVN 8723:2012, C.7.6). Permeability"), Array( _
        Uni("H\1ec7 s\1ed1 th\1ea5m (cm/s, > 0) / Permeability"), _
        Uni("H\00e0m l\01b0\1ee3ng s\1ecfi s\1ea1n (h\1ea1t > 2 mm) (0 \2013 100 %) / Gravel content (> 2 mm)"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a s\1ecfi s\1ea1n (1,01 \2013 6 g/cm\00b3) / Particle density of gravel"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 (0,01 \2013 6 g/cm\00b3) / Dry density"))
End Sub

Private Sub Describe_SOIL_REPOSE_ANGLE()
    DescribeFunction "SOIL_REPOSE_ANGLE", Uni("G\00f3c ngh\1ec9: arctan(2\00b7tb(h)/d) (TCVN 8724:2012, 5.4). Angle of repose"), Array( _
        Uni("Chi\1ec1u cao \0111\1ec9nh n\00f3n \0111\1ea5t (mm, > 0) / Height of the cone"), _
        Uni("\0110\01b0\1eddng k\00ednh m\00e2m tr\00f2n ch\1ea5t m\1eabu (mm, > 0) / Plate diameter"))
End Sub

Private Sub Describe_SOIL_REPOSE_MEAN()
    DescribeFunction "SOIL_REPOSE_MEAN", Uni("G\00f3c ngh\1ec9: tb c\1ee7a c\1eb7p g\1ea7n nhau nh\1ea5t trong (\03b1) (TCVN 8724:2012, 4.2). Angle of repose"), Array( _
        Uni("G\00f3c ngh\1ec9 (0 \2013 90 \00b0) / Angle of repose"), _
        Uni("G\00f3c ngh\1ec9 (0 \2013 90 \00b0) / Angle of repose"), _
        Uni("G\00f3c ngh\1ec9 (0 \2013 90 \00b0) / Angle of repose"), _
        Uni("G\00f3c ngh\1ec9 (0 \2013 90 \00b0) / Angle of repose"), _
        Uni("G\00f3c ngh\1ec9 (0 \2013 90 \00b0) / Angle of repose"), _
        Uni("G\00f3c ngh\1ec9 (0 \2013 90 \00b0) / Angle of repose"), _
        Uni("G\00f3c ngh\1ec9 (0 \2013 90 \00b0) / Angle of repose"), _
        Uni("G\00f3c ngh\1ec9 (0 \2013 90 \00b0) / Angle of repose"), _
        Uni("G\00f3c ngh\1ec9 (0 \2013 90 \00b0) / Angle of repose"), _
        Uni("G\00f3c ngh\1ec9 (0 \2013 90 \00b0) / Angle of repose"))
End Sub

Private Sub Describe_SOIL_DEG_MIN()
    DescribeFunction "SOIL_DEG_MIN", Uni("G\00f3c theo \0111\1ed9 v\00e0 ph\00fat: \03b1\00b0 (TCVN 8724:2012, 5.4). Degrees and minutes"), Array( _
        Uni("G\00f3c (0 \2013 360 \00b0) / Angle"))
End Sub

Private Sub Describe_SOIL_WAX_VOLUME()
    DescribeFunction "SOIL_WAX_VOLUME", Uni("Th\1ec3 t\00edch m\1eabu khi k\1ebft th\00fac co ng\00f3t: (m1 \2212 m2)/\03c1n \2212 (m1 \2212 mk)/\03c1p (TCVN 8720:2012, 5.6.4). Volume after shrinkage"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng m\1eabu sau khi s\1ea5y kh\00f4 (g, > 0) / Oven-dry mass"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng m\1eabu b\1ecdc s\00e1p (g, > 0) / Waxed specimen in air"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng m\1eabu b\1ecdc s\00e1p c\00e2n trong n\01b0\1edbc (-10000000 \2013 10000000 g) / Waxed specimen in water"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a s\00e1p (0,5 \2013 1,5 g/cm\00b3) / Density of wax"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a n\01b0\1edbc (0,9 \2013 1,1 g/cm\00b3; m\1eb7c \0111\1ecbnh 1) / Density of water"))
End Sub

Private Sub Describe_SOIL_VOLUME_SHRINKAGE()
    DescribeFunction "SOIL_VOLUME_SHRINKAGE", Uni("\0110\1ed9 co ng\00f3t th\1ec3 t\00edch: 100\00b7(V0 \2212 Vk)/V0 (TCVN 8720:2012, 5.6.5). Volume shrinkage"), Array( _
        Uni("Th\1ec3 t\00edch ban \0111\1ea7u (cm\00b3, > 0) / Initial volume"), _
        Uni("Th\1ec3 t\00edch m\1eabu khi k\1ebft th\00fac co ng\00f3t (cm\00b3, > 0) / Volume after shrinkage"))
End Sub

Private Sub Describe_SOIL_SHRINKAGE_LIMIT()
    DescribeFunction "SOIL_SHRINKAGE_LIMIT", Uni("Gi\1edbi h\1ea1n co ng\00f3t: 100\00b7(mc.ng \2212 mk)/mk (TCVN 8720:2012, 5.6.6). Shrinkage limit"), Array( _
        Uni("Kh\1ed1i l\01b0\1ee3ng m\1eabu khi k\1ebft th\00fac co ng\00f3t (g, > 0) / Mass when shrinkage ended"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng m\1eabu sau khi s\1ea5y kh\00f4 (g, > 0) / Oven-dry mass"), _
        Uni("\0110\1ed9 \1ea9m ban \0111\1ea7u (0 \2013 3000 %) / Initial water content"))
End Sub

Private Sub Describe_SOIL_SPECIMEN_HEIGHT()
    DescribeFunction "SOIL_SPECIMEN_HEIGHT", Uni("Chi\1ec1u cao m\1eabu: h\2032 \2212 hk (TCVN 8720:2012, 5.5.1). Specimen height"), Array( _
        Uni("Chi\1ec1u cao c\1ea3 hai t\1ea5m k\00ednh (mm, > 0) / Height over the plates"), _
        Uni("Chi\1ec1u d\00e0y hai t\1ea5m k\00ednh (0 \2013 10000 mm) / Thickness of both plates"))
End Sub

Private Sub Describe_SOIL_SPECIMEN_DIAMETER()
    DescribeFunction "SOIL_SPECIMEN_DIAMETER", Uni("\0110\01b0\1eddng k\00ednh m\1eabu: tb(Di) (TCVN 8720:2012, 5.5.1). Specimen diameter"), Array( _
        Uni("\0110\01b0\1eddng k\00ednh \0111o t\1eeb b\1ed1n ph\00eda (mm, > 0) / Diameter from four sides"), _
        Uni("\0110\01b0\1eddng k\00ednh \0111o t\1eeb b\1ed1n ph\00eda (mm, > 0) / Diameter from four sides"), _
        Uni("\0110\01b0\1eddng k\00ednh \0111o t\1eeb b\1ed1n ph\00eda (mm, > 0) / Diameter from four sides"), _
        Uni("\0110\01b0\1eddng k\00ednh \0111o t\1eeb b\1ed1n ph\00eda (mm, > 0) / Diameter from four sides"), _
        Uni("\0110\01b0\1eddng k\00ednh \0111o t\1eeb b\1ed1n ph\00eda (mm, > 0) / Diameter from four sides"), _
        Uni("\0110\01b0\1eddng k\00ednh \0111o t\1eeb b\1ed1n ph\00eda (mm, > 0) / Diameter from four sides"), _
        Uni("\0110\01b0\1eddng k\00ednh \0111o t\1eeb b\1ed1n ph\00eda (mm, > 0) / Diameter from four sides"), _
        Uni("\0110\01b0\1eddng k\00ednh \0111o t\1eeb b\1ed1n ph\00eda (mm, > 0) / Diameter from four sides"), _
        Uni("\0110\01b0\1eddng k\00ednh \0111o t\1eeb b\1ed1n ph\00eda (mm, > 0) / Diameter from four sides"), _
        Uni("\0110\01b0\1eddng k\00ednh \0111o t\1eeb b\1ed1n ph\00eda (mm, > 0) / Diameter from four sides"))
End Sub

Private Sub Describe_SOIL_DRYING_HOURS()
    DescribeFunction "SOIL_DRYING_HOURS", Uni("Th\1eddi gian hong kh\00f4: 24\00b7(t \2212 min(t)) (TCVN 8720:2012, 5.5.1). Drying time"), Array( _
        Uni("Ng\00e0y, gi\1edd, ph\00fat th\00ed nghi\1ec7m / Date and time"), _
        Uni("Ng\00e0y, gi\1edd, ph\00fat th\00ed nghi\1ec7m / Date and time"))
End Sub

Private Sub Describe_SOIL_SHRINKAGE_ENDED()
    DescribeFunction "SOIL_SHRINKAGE_ENDED", Uni("\0110i\1ec1u ki\1ec7n k\1ebft th\00fac co ng\00f3t: qua \00edt nh\1ea5t 4 gi\1edd cu\1ed1i, (h) v\00e0 (D) gi\1ea3m \2264 0,1 mm (TCVN 8720:2012, 5.5.1). Shrinkage has ended"), Array( _
        Uni("Ng\00e0y, gi\1edd, ph\00fat th\00ed nghi\1ec7m / Date and time"), _
        Uni("Chi\1ec1u cao m\1eabu (mm, > 0) / Specimen height"), _
        Uni("\0110\01b0\1eddng k\00ednh m\1eabu (mm, > 0) / Specimen diameter"))
End Sub

Private Sub Describe_SOIL_USCS()
    DescribeFunction "SOIL_USCS", Uni("K\00fd hi\1ec7u theo USCS: nh\00f3m USCS c\1ee7a (F; G; WL; Ip; Cu; Cc; \0111\1ea5t kh\00f4ng d\1ebbo) (xl-soil). USCS symbol"), Array( _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng 0,075 mm (0 \2013 100 %) / Passing 0.075 mm"), _
        Uni("H\00e0m l\01b0\1ee3ng h\1ea1t > 4,75 mm (0 \2013 100 %) / Share above 4.75 mm"), _
        Uni("Gi\1edbi h\1ea1n ch\1ea3y (0 \2013 3000 %) / Liquid limit"), _
        Uni("Ch\1ec9 s\1ed1 d\1ebbo (0 \2013 3000 %) / Plasticity index"), _
        Uni("H\1ec7 s\1ed1 kh\00f4ng \0111\1ed3ng nh\1ea5t (0 \2013 100000000) / Uniformity coefficient"), _
        Uni("H\1ec7 s\1ed1 c\1ea5p ph\1ed1i (0 \2013 100000000) / Curvature coefficient"), _
        Uni("\0110\1ea5t kh\00f4ng d\1ebbo (NP) / Non-plastic soil"))
End Sub

Private Sub Describe_SOIL_AASHTO()
    DescribeFunction "SOIL_AASHTO", Uni("Nh\00f3m theo AASHTO: nh\00f3m AASHTO c\1ee7a (F; P2; P0,425; WL; Ip; \0111\1ea5t kh\00f4ng d\1ebbo) (xl-soil). AASHTO group"), Array( _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng 0,075 mm (0 \2013 100 %) / Passing 0.075 mm"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng 2 mm (0 \2013 100 %) / Passing 2 mm"), _
        Uni("L\01b0\1ee3ng l\1ecdt s\00e0ng 0,425 mm (0 \2013 100 %) / Passing 0.425 mm"), _
        Uni("Gi\1edbi h\1ea1n ch\1ea3y (0 \2013 3000 %) / Liquid limit"), _
        Uni("Ch\1ec9 s\1ed1 d\1ebbo (0 \2013 3000 %) / Plasticity index"), _
        Uni("\0110\1ea5t kh\00f4ng d\1ebbo (NP) / Non-plastic soil"))
End Sub

Private Sub Describe_SOIL_CLASS_BY_CLAY()
    DescribeFunction "SOIL_CLASS_BY_CLAY", Uni("Lo\1ea1i \0111\1ea5t: tra b\1ea3ng (h\00e0m l\01b0\1ee3ng h\1ea1t s\00e9t) (22 TCN 02-71, Ph\1ee5 l\1ee5c 8). Soil class"), Array( _
        Uni("H\00e0m l\01b0\1ee3ng h\1ea1t s\00e9t (0 \2013 100 %) / Clay content"))
End Sub

Private Sub Describe_SOIL_CLASS_BY_PLASTICITY()
    DescribeFunction "SOIL_CLASS_BY_PLASTICITY", Uni("Lo\1ea1i \0111\1ea5t: tra b\1ea3ng (Wd) (22 TCN 02-71, Ph\1ee5 l\1ee5c 8). Soil class"), Array( _
        Uni("Ch\1ec9 s\1ed1 d\1ebbo (0 \2013 1000 %) / Plasticity index"))
End Sub

Private Sub Describe_SOIL_BLOWS_PER_LAYER()
    DescribeFunction "SOIL_BLOWS_PER_LAYER", Uni("S\1ed1 l\1ea7n gi\00e3 cho m\1ed9t t\1ea7ng: tra b\1ea3ng (lo\1ea1i \0111\1ea5t) (22 TCN 02-71, B\1ea3ng 1). Blows per layer"), Array( _
        Uni("Lo\1ea1i \0111\1ea5t (c\00e1t, c\00e1t nh\1eb9, c\00e1t n\1eb7ng, \00e1 c\00e1t, \00e1 s\00e9t, s\00e9t, h\1eefu c\01a1) / Soil type"))
End Sub

Private Sub Describe_SOIL_FLOAT_SCALE()
    DescribeFunction "SOIL_FLOAT_SCALE", Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t: tra b\1ea3ng (lo\1ea1i \0111\1ea5t) (22 TCN 02-71, Ph\1ee5 l\1ee5c 3). Particle density"), Array( _
        Uni("Lo\1ea1i \0111\1ea5t (c\00e1t, c\00e1t nh\1eb9, c\00e1t n\1eb7ng, \00e1 c\00e1t, \00e1 s\00e9t, s\00e9t, h\1eefu c\01a1) / Soil type"))
End Sub

Private Sub Describe_SOIL_TYPICAL_AIR_VOIDS()
    DescribeFunction "SOIL_TYPICAL_AIR_VOIDS", Uni("Th\1ec3 t\00edch kh\00f4ng kh\00ed c\00f2n l\1ea1i: tra b\1ea3ng (lo\1ea1i \0111\1ea5t) (22 TCN 02-71, Ph\1ee5 l\1ee5c 11). Air voids"), Array( _
        Uni("Lo\1ea1i \0111\1ea5t (c\00e1t, c\00e1t nh\1eb9, c\00e1t n\1eb7ng, \00e1 c\00e1t, \00e1 s\00e9t, s\00e9t, h\1eefu c\01a1) / Soil type"))
End Sub

Private Sub Describe_SOIL_TYPICAL_PARTICLE_DENSITY()
    DescribeFunction "SOIL_TYPICAL_PARTICLE_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng ri\00eang c\1ee7a \0111\1ea5t: tra b\1ea3ng (lo\1ea1i \0111\1ea5t; v\1ecb tr\00ed trong kho\1ea3ng) (22 TCN 02-71, B\1ea3ng 6). Particle density"), Array( _
        Uni("Lo\1ea1i \0111\1ea5t (c\00e1t, c\00e1t nh\1eb9, c\00e1t n\1eb7ng, \00e1 c\00e1t, \00e1 s\00e9t, s\00e9t, h\1eefu c\01a1) / Soil type"), _
        Uni("V\1ecb tr\00ed trong kho\1ea3ng (min, mid, max; m\1eb7c \0111\1ecbnh mid) / End of the range"))
End Sub

Private Sub Describe_SOIL_TYPICAL_MAX_DENSITY()
    DescribeFunction "SOIL_TYPICAL_MAX_DENSITY", Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n: tra b\1ea3ng (lo\1ea1i \0111\1ea5t; v\00f9ng; v\1ecb tr\00ed trong kho\1ea3ng) (22 TCN 02-71, B\1ea3ng 7). Maximum dry density"), Array( _
        Uni("Lo\1ea1i \0111\1ea5t (c\00e1t, c\00e1t nh\1eb9, c\00e1t n\1eb7ng, \00e1 c\00e1t, \00e1 s\00e9t, s\00e9t, h\1eefu c\01a1) / Soil type"), _
        Uni("V\00f9ng (\0111\1ed3ng b\1eb1ng, v\00f9ng n\00fai) / Region"), _
        Uni("V\1ecb tr\00ed trong kho\1ea3ng (min, mid, max; m\1eb7c \0111\1ecbnh mid) / End of the range"))
End Sub

Private Sub Describe_SOIL_TYPICAL_OPTIMUM()
    DescribeFunction "SOIL_TYPICAL_OPTIMUM", Uni("\0110\1ed9 \1ea9m t\1ed1t nh\1ea5t: tra b\1ea3ng (lo\1ea1i \0111\1ea5t; v\00f9ng; v\1ecb tr\00ed trong kho\1ea3ng) (22 TCN 02-71, B\1ea3ng 7). Optimum water content"), Array( _
        Uni("Lo\1ea1i \0111\1ea5t (c\00e1t, c\00e1t nh\1eb9, c\00e1t n\1eb7ng, \00e1 c\00e1t, \00e1 s\00e9t, s\00e9t, h\1eefu c\01a1) / Soil type"), _
        Uni("V\00f9ng (\0111\1ed3ng b\1eb1ng, v\00f9ng n\00fai) / Region"), _
        Uni("V\1ecb tr\00ed trong kho\1ea3ng (min, mid, max; m\1eb7c \0111\1ecbnh mid) / End of the range"))
End Sub

Private Sub Describe_SOIL_RAMMER_PASSES()
    DescribeFunction "SOIL_RAMMER_PASSES", Uni("S\1ed1 l\01b0\1ee3t \0111\1ea7m n\00e9n: tra b\1ea3ng (Kyc; lo\1ea1i \0111\1ea5t; kh\1ed1i l\01b0\1ee3ng \0111\1ea7m tay; v\1ecb tr\00ed trong kho\1ea3ng) (22 TCN 02-71, B\1ea3ng 8). Roller passes"), Array( _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t y\00eau c\1ea7u (50 \2013 120 %) / Required compaction"), _
        Uni("Lo\1ea1i \0111\1ea5t (c\00e1t, c\00e1t nh\1eb9, c\00e1t n\1eb7ng, \00e1 c\00e1t, \00e1 s\00e9t, s\00e9t, h\1eefu c\01a1) / Soil type"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng \0111\1ea7m tay (1 \2013 1000 kg) / Mass of hand rammer"), _
        Uni("V\1ecb tr\00ed trong kho\1ea3ng (min, mid, max; m\1eb7c \0111\1ecbnh max) / End of the range"))
End Sub

Private Sub Describe_SOIL_BORROW_FACTOR()
    DescribeFunction "SOIL_BORROW_FACTOR", Uni("H\1ec7 s\1ed1 \0111\1ea5t \0111\00e0o tr\00ean \0111\1ea5t \0111\1eafp: tra b\1ea3ng (Kyc; lo\1ea1i \0111\1ea5t) (22 TCN 02-71, Ph\1ee5 l\1ee5c 14). Borrow factor"), Array( _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t y\00eau c\1ea7u (50 \2013 120 %) / Required compaction"), _
        Uni("Lo\1ea1i \0111\1ea5t (c\00e1t, c\00e1t nh\1eb9, c\00e1t n\1eb7ng, \00e1 c\00e1t, \00e1 s\00e9t, s\00e9t, h\1eefu c\01a1) / Soil type"))
End Sub

Private Sub Describe_SOIL_CHECK()
    DescribeFunction "SOIL_CHECK", Uni("L\00fd do c\1ee7a l\1ed7i ho\1eb7c c\1ea3nh b\00e1o; tr\1ed1ng n\1ebfu kh\00f4ng c\00f3. The reason for an error or flag; blank if none"), Array( _
        Uni("Ng\00f4n ng\1eef (vi, en) / Language"), _
        Uni("T\00ean h\00e0m, v\00ed d\1ee5 DRY_DENSITY / Function name"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"))
End Sub

Private Sub Describe_SOIL_DOUBTS()
    DescribeFunction "SOIL_DOUBTS", Uni("Nh\01b0 SOIL_CHECK, nh\01b0ng ch\1ec9 n\00eau l\1ed7i v\00e0 s\1ed1 li\1ec7u \0111\00e1ng ng\1edd, kh\00f4ng n\00eau ghi ch\00fa. As SOIL_CHECK, but errors and doubts alone, without notes"), Array( _
        Uni("Ng\00f4n ng\1eef (vi, en) / Language"), _
        Uni("T\00ean h\00e0m, v\00ed d\1ee5 DRY_DENSITY / Function name"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"))
End Sub

Private Sub Describe_SOIL_EXPLAIN()
    DescribeFunction "SOIL_EXPLAIN", Uni("Di\1ec5n gi\1ea3i: c\00f4ng th\1ee9c, thay s\1ed1, k\1ebft qu\1ea3, \0111i\1ec1u kho\1ea3n. The working"), Array( _
        Uni("Ng\00f4n ng\1eef (vi, en) / Language"), _
        Uni("T\00ean h\00e0m, v\00ed d\1ee5 DRY_DENSITY / Function name"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"), _
        Uni("\0110\1ed1i s\1ed1 c\1ee7a h\00e0m \0111\00f3 / That function's arguments"))
End Sub

Private Sub Describe_SOIL_VERDICT()
    DescribeFunction "SOIL_VERDICT", Uni("Vi\1ebft TRUE ho\1eb7c FALSE th\00e0nh \0110\1ea1t ho\1eb7c Kh\00f4ng \0111\1ea1t; C\1ea7n ki\1ec3m tra khi c\00f2n nghi ng\1edd ch\01b0a x\00e1c nh\1eadn. TRUE or FALSE in words"), Array( _
        Uni("Ng\00f4n ng\1eef (vi, en) / Language"), _
        Uni("TRUE ho\1eb7c FALSE / TRUE or FALSE"), _
        Uni("C\00e1c \00f4 SOIL_DOUBTS c\1ee7a s\1ed1 li\1ec7u / The readings' SOIL_DOUBTS cells"), _
        Uni("\00d4 x\00e1c nh\1eadn: x, c\00f3 / Confirmation: x, yes"))
End Sub

Private Sub Describe_SOIL_FIELD_VERDICT()
    DescribeFunction "SOIL_FIELD_VERDICT", Uni("K\1ebft lu\1eadn \0111\1ed9 ch\1eb7t c\1ee7a m\1ed9t \0111i\1ec3m: \0110\1ea1t, Kh\00f4ng \0111\1ea1t, ho\1eb7c C\1ea7n ki\1ec3m tra khi s\1ed1 li\1ec7u \0111\00e1ng ng\1edd. A point's compaction verdict"), Array( _
        Uni("Ng\00f4n ng\1eef (vi, en) / Language"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t t\1ef1 nhi\00ean (0,01 \2013 6 g/cm\00b3) / Wet density"), _
        Uni("\0110\1ed9 \1ea9m c\1ee7a \0111\1ea5t (0 \2013 3000 %) / Water content"), _
        Uni("Kh\1ed1i l\01b0\1ee3ng th\1ec3 t\00edch \0111\1ea5t kh\00f4 ti\00eau chu\1ea9n (0,01 \2013 6 g/cm\00b3) / Maximum dry density"), _
        Uni("H\1ec7 s\1ed1 \0111\1ea7m ch\1eb7t y\00eau c\1ea7u (50 \2013 120 %) / Required compaction"), _
        Uni("C\00e1c \00f4 SOIL_DOUBTS c\1ee7a s\1ed1 li\1ec7u / The readings' SOIL_DOUBTS cells"), _
        Uni("\00d4 x\00e1c nh\1eadn: x, c\00f3 / Confirmation: x, yes"))
End Sub

Private Sub Describe_SOIL_REVIEW()
    DescribeFunction "SOIL_REVIEW", Uni("D\00e0nh cho bi\1ec3u m\1eabu: m\1ecdi th\00f4ng b\00e1o v\00e0 k\1ebft lu\1eadn c\1ee7a m\1ed9t trang, trong m\1ed9t chu\1ed7i. For the forms"), Array( _
        Uni("Ng\00f4n ng\1eef (vi, en) / Language"), _
        Uni("M\00e3 bi\1ec3u m\1eabu / The form's id"), _
        Uni("T\00ean c\00e1c \00f4, v\00e0 d\00f2ng th\00f4ng b\00e1o / Cells' names and message lines"), _
        Uni("S\1ed1 li\1ec7u c\1ee7a c\00e1c \00f4 \0111\00f3 / Those cells' readings"))
End Sub

Private Sub Describe_SOIL_PLOT()
    DescribeFunction "SOIL_PLOT", Uni("To\1ea1 \0111\1ed9 cho bi\1ec3u \0111\1ed3; #N/A khi thi\1ebfu s\1ed1 li\1ec7u, \0111\1ec3 bi\1ec3u \0111\1ed3 kh\00f4ng v\1ebd \0111i\1ec3m 0. A chart coordinate; #N/A unless both are numbers, so that no false zero is drawn"), Array( _
        Uni("Gi\00e1 tr\1ecb / Value"), _
        Uni("To\1ea1 \0111\1ed9 c\00f2n l\1ea1i / The other coordinate"))
End Sub

Private Sub Describe_SOIL_VERSION()
    DescribeFunction "SOIL_VERSION", Uni("Phi\00ean b\1ea3n xl-soil \0111ang t\00ednh. The version of xl-soil that is calculating"), Array( _
        Uni("NOW(), \0111\1ec3 lu\00f4n t\00ednh l\1ea1i / NOW(), to ask anew each time"))
End Sub

Public Sub DescribeAllFunctions()
    Describe_SOIL_LIQUID_LIMIT_CONE
    Describe_SOIL_PLASTIC_LIMIT
    Describe_SOIL_LIQUID_LIMIT_CUP
    Describe_SOIL_PLASTICITY_INDEX
    Describe_SOIL_LIQUIDITY_INDEX
    Describe_SOIL_PLASTICITY_ZONE
    Describe_SOIL_ASSUMED_PARTICLE_DENSITY
    Describe_SOIL_FLOW_LINE
    Describe_SOIL_LIQUID_LIMIT_LINE
    Describe_SOIL_A_LINE
    Describe_SOIL_B_LINE
    Describe_SOIL_WATER_CONTENT
    Describe_SOIL_WATER_MASS
    Describe_SOIL_DRY_SOIL_MASS
    Describe_SOIL_WATER_MEAN
    Describe_SOIL_COARSE_CONTENT
    Describe_SOIL_CIRCLE_AREA
    Describe_SOIL_CYLINDER_VOLUME
    Describe_SOIL_DRY_DENSITY
    Describe_SOIL_VOID_RATIO
    Describe_SOIL_SATURATION
    Describe_SOIL_MEAN
    Describe_SOIL_MEAN_MASS
    Describe_SOIL_AGREES
    Describe_SOIL_CONSTANT_MASS
    Describe_SOIL_CAN_IS_DRY
    Describe_SOIL_FLOAT_WATER
    Describe_SOIL_FUNNEL_DENSITY
    Describe_SOIL_IMMERSED_SAND_DENSITY
    Describe_SOIL_ROLLER_PASSES
    Describe_SOIL_COMPACTION_RATIO
    Describe_SOIL_MEETS_COMPACTION
    Describe_SOIL_MOISTURE_WORKABLE
    Describe_SOIL_WATER_TO_ADD
    Describe_SOIL_RING_DENSITY
    Describe_SOIL_CONE_SAND
    Describe_SOIL_SAND_IN_CONTAINER
    Describe_SOIL_SAND_DENSITY
    Describe_SOIL_SAND_IN_HOLE
    Describe_SOIL_SAND_CONE_DENSITY
    Describe_SOIL_HOLE_VOLUME
    Describe_SOIL_HOLE_DENSITY
    Describe_SOIL_CONE_SAND_BY_VOLUME
    Describe_SOIL_PIT_VOLUME
    Describe_SOIL_PIT_DENSITY
    Describe_SOIL_RING_SIZE
    Describe_SOIL_FIELD_METHOD
    Describe_SOIL_RING_SUITS
    Describe_SOIL_RING_VERDICT
    Describe_SOIL_SAND_CONE_SUITS
    Describe_SOIL_PIT_SUITS
    Describe_SOIL_FLUIDITY
    Describe_SOIL_K20
    Describe_SOIL_PERCENT_PASSING
    Describe_SOIL_SIEVING_LOSS
    Describe_SOIL_PARTICLE_SIZE
    Describe_SOIL_D10
    Describe_SOIL_D30
    Describe_SOIL_D60
    Describe_SOIL_UNIFORMITY
    Describe_SOIL_CURVATURE
    Describe_SOIL_SHARE_ABOVE
    Describe_SOIL_SHARE_ABOVE_2
    Describe_SOIL_SHARE_ABOVE_4_75
    Describe_SOIL_SHARE_ABOVE_19
    Describe_SOIL_WITHIN_ENVELOPE
    Describe_SOIL_MEETS_ENVELOPE
    Describe_SOIL_ENVELOPE_LINE
    Describe_SOIL_POINT_RATIO
    Describe_SOIL_LAYER_POINTS
    Describe_SOIL_LAYER_LOWEST
    Describe_SOIL_LAYER_MEAN
    Describe_SOIL_LAYER_FAILURES
    Describe_SOIL_LAYER_PASSES
    Describe_SOIL_POINT_PASSES
    Describe_SOIL_LAYER_FAILURES_WITH_BAND
    Describe_SOIL_POINTS_NEEDED
    Describe_SOIL_LAYER_TOLERATED
    Describe_SOIL_PYCNOMETER_SOIL
    Describe_SOIL_WATER_DENSITY
    Describe_SOIL_PARTICLE_DENSITY
    Describe_SOIL_PARTICLE_DENSITY_MEAN
    Describe_SOIL_ELAPSED
    Describe_SOIL_SECONDS
    Describe_SOIL_STANDPIPE_AREA
    Describe_SOIL_STANDPIPE_AREA_BY_DIAMETER
    Describe_SOIL_K_FALLING
    Describe_SOIL_K_CONSTANT
    Describe_SOIL_K_MEAN
    Describe_SOIL_K_GRADIENT_MEAN
    Describe_SOIL_SPECIMEN_SUITS
    Describe_SOIL_SPECIMEN_VERDICT
    Describe_SOIL_CURVE_LINE
    Describe_SOIL_SATURATION_LINE
    Describe_SOIL_MOULD_DENSITY
    Describe_SOIL_MAX_DRY_DENSITY
    Describe_SOIL_OPTIMUM_WATER
    Describe_SOIL_CURVE_DENSITY
    Describe_SOIL_CURVE_WATER
    Describe_SOIL_ZERO_AIR_VOIDS
    Describe_SOIL_OVERSIZE_DENSITY
    Describe_SOIL_OVERSIZE_WATER
    Describe_SOIL_CORRECTED_MAX_DENSITY
    Describe_SOIL_CORRECTED_OPTIMUM
    Describe_SOIL_OPTIMUM_FROM_LL
    Describe_SOIL_MAX_DENSITY_ESTIMATE
    Describe_SOIL_COMPACTION_EFFORT
    Describe_SOIL_COMPACTED_DENSITY
    Describe_SOIL_OVERSIZE_CONTENT
    Describe_SOIL_BULK_SPECIFIC_GRAVITY
    Describe_SOIL_MAX_DENSITY_WITH_OVERSIZE
    Describe_SOIL_OPTIMUM_WITH_OVERSIZE
    Describe_SOIL_REMOULD_SOIL
    Describe_SOIL_REMOULD_WATER
    Describe_SOIL_SPECIMEN_DRY_DENSITY
    Describe_SOIL_DENSITY_ON_TARGET
    Describe_SOIL_WATER_ON_TARGET
    Describe_SOIL_SPECIMEN_VOLUME
    Describe_SOIL_GRAVEL_VOLUME
    Describe_SOIL_MATRIX_DRY_DENSITY
    Describe_SOIL_K_GRAVELLY
    Describe_SOIL_REPOSE_ANGLE
    Describe_SOIL_REPOSE_MEAN
    Describe_SOIL_DEG_MIN
    Describe_SOIL_WAX_VOLUME
    Describe_SOIL_VOLUME_SHRINKAGE
    Describe_SOIL_SHRINKAGE_LIMIT
    Describe_SOIL_SPECIMEN_HEIGHT
    Describe_SOIL_SPECIMEN_DIAMETER
    Describe_SOIL_DRYING_HOURS
    Describe_SOIL_SHRINKAGE_ENDED
    Describe_SOIL_USCS
    Describe_SOIL_AASHTO
    Describe_SOIL_CLASS_BY_CLAY
    Describe_SOIL_CLASS_BY_PLASTICITY
    Describe_SOIL_BLOWS_PER_LAYER
    Describe_SOIL_FLOAT_SCALE
    Describe_SOIL_TYPICAL_AIR_VOIDS
    Describe_SOIL_TYPICAL_PARTICLE_DENSITY
    Describe_SOIL_TYPICAL_MAX_DENSITY
    Describe_SOIL_TYPICAL_OPTIMUM
    Describe_SOIL_RAMMER_PASSES
    Describe_SOIL_BORROW_FACTOR
    Describe_SOIL_CHECK
    Describe_SOIL_DOUBTS
    Describe_SOIL_EXPLAIN
    Describe_SOIL_VERDICT
    Describe_SOIL_FIELD_VERDICT
    Describe_SOIL_REVIEW
    Describe_SOIL_PLOT
    Describe_SOIL_VERSION
End Sub
