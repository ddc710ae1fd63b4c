using System.Text.Json.Serialization;

namespace SatDD.Design;

/// <summary>What a design optimises and its certificate promises.</summary>
public enum Objective
{
    /// <summary>From every x with xᵀQ⁻¹x ≤ 1, that form shrinks by η² a step. The value is α, with αR ⪯ Q.</summary>
    [JsonStringEnumMemberName("boa")]
    Basin,

    /// <summary>From rest, under disturbances with ‖w‖₂ ≤ s, xᵀQ⁻¹x stays under s². The value is trace Q.</summary>
    [JsonStringEnumMemberName("reach")]
    ReachableSet,

    /// <summary>From rest, under disturbances with ‖w‖₂ ≤ s, ‖z‖₂ ≤ γ‖w‖₂. The value is γ.</summary>
    [JsonStringEnumMemberName("l2")]
    L2Gain,
}
