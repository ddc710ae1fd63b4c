namespace SatDD.Flight;

/// <summary>The little mathematics that is needed. nanoFramework's own differs from .NET's in the last bit.</summary>
/// <remarks>Here and wherever a NaN could arrive, compare only with &lt; and &lt;=: on nanoCLR, NaN &gt; x is true.</remarks>
internal static class Scalar
{
    public const float Gravity = 9.81f;
    public const float Pi = 3.14159265f;

    /// <summary>NaN gives the lower bound.</summary>
    public static float Clamp(float value, float low, float high) => low < value ? (value < high ? value : high) : low;

    /// <summary>By Newton's method, for values within a factor of four of 1.</summary>
    public static float SqrtNearOne(float value)
    {
        float root = 1;
        for (int step = 0; step < 5; step++)
        {
            root = 0.5f * (root + (value / root));
        }

        return root;
    }

    /// <summary>sin(x) / x, from x² up to π².</summary>
    public static float Sinc(float squared)
    {
        float sum = 1;
        for (int n = 16; n > 0; n -= 2)
        {
            sum = 1 - (sum * squared / (n * (n + 1)));
        }

        return sum;
    }
}
