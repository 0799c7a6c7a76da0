// Written by tools/fit-polynomials.py.
namespace RateHpc;

/// <summary>The fits behind the vector functions. In the long ones even and odd terms run as two chains, which halves the latency.</summary>
internal static class Polynomials
{
    /// <summary>(eᵗ − 1 − t)/t² for |t| ≤ ln 2/2; fit error 1.0e-16.</summary>
    [MethodImpl(Inline)]
    public static V Exp<V>(V t) where V : struct, ILanes<V>
    {
        V square = t * t, even = 2.7620121717381933e-07, odd = 2.51004110820149e-08;
        even = V.Fma(even, square, 2.4801521225986432e-05);
        odd = V.Fma(odd, square, 2.7557268406190795e-06);
        even = V.Fma(even, square, 0.0013888888917258759);
        odd = V.Fma(odd, square, 0.00019841269863088255);
        even = V.Fma(even, square, 0.04166666666662404);
        odd = V.Fma(odd, square, 0.008333333333330055);
        even = V.Fma(even, square, 0.5000000000000001);
        odd = V.Fma(odd, square, 0.16666666666666669);
        return V.Fma(odd, t, even);
    }

    /// <summary>(2 atanh(s)/s − 2)/t with t = s², |s| ≤ 0.1716; fit error 3.0e-16.</summary>
    [MethodImpl(Inline)]
    public static V Log<V>(V t) where V : struct, ILanes<V>
    {
        V sum = 0.1461703754879165;
        sum = V.Fma(sum, t, 0.1533167403016786);
        sum = V.Fma(sum, t, 0.18182890556695602);
        sum = V.Fma(sum, t, 0.2222221111514416);
        sum = V.Fma(sum, t, 0.2857142862609589);
        sum = V.Fma(sum, t, 0.3999999999989924);
        sum = V.Fma(sum, t, 0.666666666666667);
        return sum;
    }

    /// <summary>(4 atanh(s)/s − 4)/t with t = s², |s| ≤ 0.1716; fit error 6.0e-16.</summary>
    [MethodImpl(Inline)]
    public static V TwiceLog<V>(V t) where V : struct, ILanes<V>
    {
        V sum = 0.292340750975833;
        sum = V.Fma(sum, t, 0.3066334806033572);
        sum = V.Fma(sum, t, 0.36365781113391205);
        sum = V.Fma(sum, t, 0.4444442223028832);
        sum = V.Fma(sum, t, 0.5714285725219178);
        sum = V.Fma(sum, t, 0.7999999999979848);
        sum = V.Fma(sum, t, 1.333333333333334);
        return sum;
    }

    /// <summary>sin(πs/4)/s with t = s², |s| ≤ 1; fit error 2.0e-18.</summary>
    [MethodImpl(Inline)]
    public static V Sin<V>(V t) where V : struct, ILanes<V>
    {
        V sum = 6.877360573166326e-12;
        sum = V.Fma(sum, t, -1.7571500746983935e-09);
        sum = V.Fma(sum, t, 3.133616225433416e-07);
        sum = V.Fma(sum, t, -3.657620415891387e-05);
        sum = V.Fma(sum, t, 0.002490394570188844);
        sum = V.Fma(sum, t, -0.08074551218828054);
        sum = V.Fma(sum, t, 0.7853981633974483);
        return sum;
    }

    /// <summary>(cos(πs/4) − 1)/t with t = s², |s| ≤ 1; fit error 1.0e-19.</summary>
    [MethodImpl(Inline)]
    public static V Cos<V>(V t) where V : struct, ILanes<V>
    {
        V sum = -3.863156948832656e-13;
        sum = V.Fma(sum, t, 1.1500679700940496e-10);
        sum = V.Fma(sum, t, -2.4611366238309744e-08);
        sum = V.Fma(sum, t, 3.590860447448612e-06);
        sum = V.Fma(sum, t, -0.0003259918869271996);
        sum = V.Fma(sum, t, 0.015854344243815488);
        sum = V.Fma(sum, t, -0.30842513753404244);
        return sum;
    }

    /// <summary>Φ⁻¹(p)/(2p − 1) with t = w − 3.125, w = −ln(4p(1 − p)) ≤ 6.25; fit error 6.0e-15.</summary>
    [MethodImpl(Inline)]
    public static V NormalCentre<V>(V t) where V : struct, ILanes<V>
    {
        V square = t * t, even = 1.5454626448752532e-18, odd = 3.535493215238542e-18;
        even = V.Fma(even, square, -1.822974541472764e-16);
        odd = V.Fma(odd, square, 2.9934336912741234e-16);
        even = V.Fma(even, square, 9.306424556212116e-15);
        odd = V.Fma(odd, square, -6.066557313526343e-14);
        even = V.Fma(even, square, -1.1463928571362794e-13);
        odd = V.Fma(odd, square, 3.749492493767794e-12);
        even = V.Fma(even, square, -1.835294109783545e-11);
        odd = V.Fma(odd, square, -7.670562594520385e-11);
        even = V.Fma(even, square, 1.4866496933450912e-09);
        odd = V.Fma(odd, square, -5.8157828698644744e-09);
        even = V.Fma(even, square, -4.1111734315631163e-08);
        odd = V.Fma(odd, square, 5.988887831763691e-07);
        even = V.Fma(even, square, -1.9310650340308037e-06);
        odd = V.Fma(odd, square, -1.9632852176897087e-05);
        even = V.Fma(even, square, 0.0002640820495433806);
        odd = V.Fma(odd, square, -0.0010475115697944517);
        even = V.Fma(even, square, -0.008532899177267704);
        odd = V.Fma(odd, square, 0.33963495870117993);
        even = V.Fma(even, square, 2.338620710026593);
        return V.Fma(odd, t, even);
    }

    /// <summary>Φ⁻¹(p)/(2p − 1) with t = √w − 4.25, 6.25 ≤ w ≤ 36; fit error 4.0e-15.</summary>
    [MethodImpl(Inline)]
    public static V NormalTail<V>(V t) where V : struct, ILanes<V>
    {
        V square = t * t, even = 5.279948338391847e-13, odd = -2.0133404408088446e-13;
        even = V.Fma(even, square, -1.4378862940639654e-11);
        odd = V.Fma(odd, square, 3.577535757088671e-12);
        even = V.Fma(even, square, 9.22135901194488e-11);
        odd = V.Fma(odd, square, -2.606760751044283e-12);
        even = V.Fma(even, square, 5.074157797758532e-10);
        odd = V.Fma(odd, square, -2.4439531041472985e-10);
        even = V.Fma(even, square, -4.00938036834796e-09);
        odd = V.Fma(odd, square, -3.1179204002683276e-10);
        even = V.Fma(even, square, -4.3131363530965724e-08);
        odd = V.Fma(odd, square, 1.906993451239922e-08);
        even = V.Fma(even, square, 1.3246187142589578e-07);
        odd = V.Fma(odd, square, 3.61516513504501e-08);
        even = V.Fma(even, square, 2.1070534706010776e-06);
        odd = V.Fma(odd, square, -7.286397023617843e-07);
        even = V.Fma(even, square, 8.212885688966584e-06);
        odd = V.Fma(odd, square, -4.541243330240987e-06);
        even = V.Fma(even, square, 3.1084550170182716e-05);
        odd = V.Fma(odd, square, -1.4421670026967426e-05);
        even = V.Fma(even, square, 0.00030006319184728073);
        odd = V.Fma(odd, square, -9.110328602914835e-05);
        even = V.Fma(even, square, 0.0010079806775700891);
        odd = V.Fma(odd, square, -0.0008596919780812131);
        even = V.Fma(even, square, 5.787277866012332);
        odd = V.Fma(odd, square, 1.4283249772636601);
        return V.Fma(odd, t, even);
    }

    /// <summary>Φ⁻¹(p)/((2p − 1)√w) with t = ln w − 5.1, 36 ≤ w ≤ 745; fit error 3.0e-15.</summary>
    [MethodImpl(Inline)]
    public static V NormalFarTail<V>(V t) where V : struct, ILanes<V>
    {
        V square = t * t, even = -1.5758359202051175e-12, odd = 1.344444020915649e-11;
        even = V.Fma(even, square, -6.349076751301748e-11);
        odd = V.Fma(odd, square, 1.547587938620962e-10);
        even = V.Fma(even, square, 8.9151551529805e-10);
        odd = V.Fma(odd, square, -1.6186389317187533e-08);
        even = V.Fma(even, square, 1.38262541911876e-07);
        odd = V.Fma(odd, square, -8.150225135909172e-07);
        even = V.Fma(even, square, 3.0666193048945504e-06);
        odd = V.Fma(odd, square, -1.3002693443414439e-06);
        even = V.Fma(even, square, -8.119256084904837e-05);
        odd = V.Fma(odd, square, 0.0006788638199620425);
        even = V.Fma(even, square, -0.0031036772893466838);
        odd = V.Fma(odd, square, 0.008347679313435021);
        even = V.Fma(even, square, 1.4037210243872544);
        return V.Fma(odd, t, even);
    }

    /// <summary>(z + 4) Φ(−z) exp(z²/2) with t = (z − 4)/(z + 4), 0 ≤ z ≤ 40; fit error 2.0e-17.</summary>
    [MethodImpl(Inline)]
    public static V Mills<V>(V t) where V : struct, ILanes<V>
    {
        V square = t * t, even = -1.0134388472923661e-09, odd = -4.497325125958559e-11;
        even = V.Fma(even, square, 1.4000300354609873e-08);
        odd = V.Fma(odd, square, 1.495460903839482e-08);
        even = V.Fma(even, square, -7.633648252481073e-08);
        odd = V.Fma(odd, square, -1.547733615119946e-07);
        even = V.Fma(even, square, 2.634877404078659e-07);
        odd = V.Fma(odd, square, 1.0201879649782364e-06);
        even = V.Fma(even, square, -6.249327058431971e-07);
        odd = V.Fma(odd, square, -5.91906682957764e-06);
        even = V.Fma(even, square, 7.148996507710865e-07);
        odd = V.Fma(odd, square, 3.514423034323176e-05);
        even = V.Fma(even, square, -1.9078336426292447e-06);
        odd = V.Fma(odd, square, -0.0002310948268709105);
        even = V.Fma(even, square, 0.00013334424797742565);
        odd = V.Fma(odd, square, 0.0016308184427653524);
        even = V.Fma(even, square, -0.003479692361615441);
        odd = V.Fma(odd, square, -0.007540188965641134);
        even = V.Fma(even, square, 0.060396574890666764);
        odd = V.Fma(odd, square, -0.18652185795969298);
        even = V.Fma(even, square, 0.38713740074221953);
        odd = V.Fma(odd, square, -0.6078966419718917);
        even = V.Fma(even, square, 0.7552851304157515);
        return V.Fma(odd, t, even);
    }

    /// <summary>−2 ln(1 + t)/t for √½ ≤ 1 + t ≤ √2; fit error 7.0e-8.</summary>
    [MethodImpl(Inline)]
    public static V SinglesLog<V>(V t) where V : struct, ILanes<V>
    {
        V sum = V.Singles(-0.170621503f);
        sum = V.FmaSingles(sum, t, V.Singles(0.285372023f));
        sum = V.FmaSingles(sum, t, V.Singles(-0.299557086f));
        sum = V.FmaSingles(sum, t, V.Singles(0.331562009f));
        sum = V.FmaSingles(sum, t, V.Singles(-0.399118067f));
        sum = V.FmaSingles(sum, t, V.Singles(0.500026946f));
        sum = V.FmaSingles(sum, t, V.Singles(-0.666683879f));
        sum = V.FmaSingles(sum, t, V.Singles(0.999999929f));
        sum = V.FmaSingles(sum, t, V.Singles(-1.99999995f));
        return sum;
    }

    /// <summary>sin(πs/2)/s with t = s², |s| ≤ 1; fit error 7.0e-9.</summary>
    [MethodImpl(Inline)]
    public static V SinglesSin<V>(V t) where V : struct, ILanes<V>
    {
        V sum = V.Singles(0.000151671704f);
        sum = V.FmaSingles(sum, t, V.Singles(-0.00467414384f));
        sum = V.FmaSingles(sum, t, V.Singles(0.0796899183f));
        sum = V.FmaSingles(sum, t, V.Singles(-0.64596376f));
        sum = V.FmaSingles(sum, t, V.Singles(1.57079632f));
        return sum;
    }

    /// <summary>cos(πs/2) with t = s², |s| ≤ 1; fit error 5.0e-8.</summary>
    [MethodImpl(Inline)]
    public static V SinglesCos<V>(V t) where V : struct, ILanes<V>
    {
        V sum = V.Singles(0.000858134467f);
        sum = V.FmaSingles(sum, t, V.Singles(-0.0208105152f));
        sum = V.FmaSingles(sum, t, V.Singles(0.253650674f));
        sum = V.FmaSingles(sum, t, V.Singles(-1.2336982f));
        sum = V.FmaSingles(sum, t, V.Singles(0.999999953f));
        return sum;
    }
}
