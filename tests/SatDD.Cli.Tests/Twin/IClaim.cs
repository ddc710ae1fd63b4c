using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Twin;

/// <summary>A certificate's promise: wherever xᵀPx ≤ 1, a tick shrinks xᵀPx at least as exp(−2λt).</summary>
internal interface IClaim
{
    /// <summary>P.</summary>
    Matrix<double> Measure { get; }

    /// <summary>λ, in 1/s.</summary>
    double Decay { get; }

    /// <summary>Seconds in a tick.</summary>
    double Period { get; }

    /// <summary>The most that a state can be, whatever the region says: no command, and so no lag of one, is ever past its limit.</summary>
    double Most(int state);

    /// <summary>The state one tick later. The choices set the craft, the throttle, the battery and the timing.</summary>
    double[] Tick(double[] x, Choices choices);
}
