namespace SatDD.Design;

/// <summary>
/// The states that follow the measured ones, which the controller keeps itself by their rows of A, B and E: the inputs of
/// the last <paramref name="Delay"/> steps, newest first, and then one integrator for each integrated state.
/// </summary>
/// <param name="Delay">The whole steps by which the inputs act late.</param>
/// <param name="Integrated">The measured states, counted from 0, whose errors are added up.</param>
public sealed record AddedStates(int Delay, IReadOnlyList<int> Integrated)
{
    internal int Count(int inputs) => Delay * inputs + Integrated.Count;
}
