using System.Numerics;

namespace SatDD.Design.Checking;

/// <summary>The number Mantissa · 2^Exponent. Every double is one, and their sums and products need no rounding.</summary>
internal readonly record struct Exact(BigInteger Mantissa, int Exponent)
{
    public int Sign => Mantissa.Sign;

    /// <summary>The e for which 2^(e−1) ≤ |this| ≤ 2^e.</summary>
    public int Magnitude => (int)Mantissa.GetBitLength() + Exponent;

    public Exact Absolute => Sign < 0 ? -this : this;

    public static implicit operator Exact(double number)
    {
        const int FractionBits = 52;
        int exponent = number == 0 ? 0 : Math.ILogB(number) - FractionBits;
        long mantissa = (long)Math.ScaleB(number, -exponent);

        // Without its trailing zeros, a whole number stays short through any number of products.
        int zeros = mantissa == 0 ? 0 : BitOperations.TrailingZeroCount(mantissa);
        return new(mantissa >> zeros, exponent + zeros);
    }

    public static Exact operator -(Exact a) => new(-a.Mantissa, a.Exponent);

    public static Exact operator -(Exact a, Exact b) => a + -b;

    public static Exact operator *(Exact a, Exact b) => new(a.Mantissa * b.Mantissa, a.Exponent + b.Exponent);

    public static Exact operator +(Exact a, Exact b)
    {
        if (a.Sign == 0 || b.Sign == 0)
        {
            return a.Sign == 0 ? b : a;
        }

        int exponent = Math.Min(a.Exponent, b.Exponent);
        return new(a.InUnitsOf(exponent) + b.InUnitsOf(exponent), exponent);
    }

    /// <summary>⌊this / 2^exponent⌋.</summary>
    public BigInteger InUnitsOf(int exponent) => Mantissa << (Exponent - exponent);
}
