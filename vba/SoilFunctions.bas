Attribute VB_Name = "SoilFunctions"
' Generated from the catalogue by `python -m xl_soil.generate`. Do not edit.
Option Explicit

Public Function SOIL_LIQUID_LIMIT_CONE(WaterContents, Optional WaterContents2, Optional WaterContents3, Optional WaterContents4, Optional WaterContents5, Optional WaterContents6, Optional WaterContents7, Optional WaterContents8, Optional WaterContents9, Optional WaterContents10)
    SOIL_LIQUID_LIMIT_CONE = XlSoilCall("SOIL_LIQUID_LIMIT_CONE", Array(WaterContents, WaterContents2, WaterContents3, WaterContents4, WaterContents5, WaterContents6, WaterContents7, WaterContents8, WaterContents9, WaterContents10))
End Function

Public Function SOIL_PLASTIC_LIMIT(WaterContents, Optional WaterContents2, Optional WaterContents3, Optional WaterContents4, Optional WaterContents5, Optional WaterContents6, Optional WaterContents7, Optional WaterContents8, Optional WaterContents9, Optional WaterContents10)
    SOIL_PLASTIC_LIMIT = XlSoilCall("SOIL_PLASTIC_LIMIT", Array(WaterContents, WaterContents2, WaterContents3, WaterContents4, WaterContents5, WaterContents6, WaterContents7, WaterContents8, WaterContents9, WaterContents10))
End Function

Public Function SOIL_LIQUID_LIMIT_CUP(Blows, WaterContents)
    SOIL_LIQUID_LIMIT_CUP = XlSoilCall("SOIL_LIQUID_LIMIT_CUP", Array(Blows, WaterContents))
End Function

Public Function SOIL_PLASTICITY_INDEX(LiquidLimit, PlasticLimit)
    SOIL_PLASTICITY_INDEX = XlSoilCall("SOIL_PLASTICITY_INDEX", Array(LiquidLimit, PlasticLimit))
End Function

Public Function SOIL_LIQUIDITY_INDEX(WaterContent, LiquidLimit, PlasticLimit)
    SOIL_LIQUIDITY_INDEX = XlSoilCall("SOIL_LIQUIDITY_INDEX", Array(WaterContent, LiquidLimit, PlasticLimit))
End Function

Public Function SOIL_PLASTICITY_ZONE(LiquidLimit, PlasticityIndex)
    SOIL_PLASTICITY_ZONE = XlSoilCall("SOIL_PLASTICITY_ZONE", Array(LiquidLimit, PlasticityIndex))
End Function

Public Function SOIL_ASSUMED_PARTICLE_DENSITY(Soil, Optional ParticleDensity)
    SOIL_ASSUMED_PARTICLE_DENSITY = XlSoilCall("SOIL_ASSUMED_PARTICLE_DENSITY", Array(Soil, ParticleDensity))
End Function

Public Function SOIL_FLOW_LINE(Blows, WaterContents, Count)
    SOIL_FLOW_LINE = XlSoilCall("SOIL_FLOW_LINE", Array(Blows, WaterContents, Count))
End Function

Public Function SOIL_LIQUID_LIMIT_LINE(LiquidLimit, Blows, WaterContents)
    SOIL_LIQUID_LIMIT_LINE = XlSoilCall("SOIL_LIQUID_LIMIT_LINE", Array(LiquidLimit, Blows, WaterContents))
End Function

Public Function SOIL_A_LINE(LiquidLimit)
    SOIL_A_LINE = XlSoilCall("SOIL_A_LINE", Array(LiquidLimit))
End Function

Public Function SOIL_B_LINE(LiquidLimit)
    SOIL_B_LINE = XlSoilCall("SOIL_B_LINE", Array(LiquidLimit))
End Function

Public Function SOIL_WATER_CONTENT(Can, CanWet, CanDry)
    SOIL_WATER_CONTENT = XlSoilCall("SOIL_WATER_CONTENT", Array(Can, CanWet, CanDry))
End Function

Public Function SOIL_WATER_MASS(CanWet, CanDry)
    SOIL_WATER_MASS = XlSoilCall("SOIL_WATER_MASS", Array(CanWet, CanDry))
End Function

Public Function SOIL_DRY_SOIL_MASS(Can, CanDry)
    SOIL_DRY_SOIL_MASS = XlSoilCall("SOIL_DRY_SOIL_MASS", Array(Can, CanDry))
End Function

Public Function SOIL_WATER_MEAN(WaterContents, Optional WaterContents2, Optional WaterContents3, Optional WaterContents4, Optional WaterContents5, Optional WaterContents6, Optional WaterContents7, Optional WaterContents8, Optional WaterContents9, Optional WaterContents10)
    SOIL_WATER_MEAN = XlSoilCall("SOIL_WATER_MEAN", Array(WaterContents, WaterContents2, WaterContents3, WaterContents4, WaterContents5, WaterContents6, WaterContents7, WaterContents8, WaterContents9, WaterContents10))
End Function

Public Function SOIL_COARSE_CONTENT(CoarseDry, TotalDry)
    SOIL_COARSE_CONTENT = XlSoilCall("SOIL_COARSE_CONTENT", Array(CoarseDry, TotalDry))
End Function

Public Function SOIL_CIRCLE_AREA(Diameter)
    SOIL_CIRCLE_AREA = XlSoilCall("SOIL_CIRCLE_AREA", Array(Diameter))
End Function

Public Function SOIL_CYLINDER_VOLUME(Diameter, Height)
    SOIL_CYLINDER_VOLUME = XlSoilCall("SOIL_CYLINDER_VOLUME", Array(Diameter, Height))
End Function

Public Function SOIL_DRY_DENSITY(WetDensity, WaterContent)
    SOIL_DRY_DENSITY = XlSoilCall("SOIL_DRY_DENSITY", Array(WetDensity, WaterContent))
End Function

Public Function SOIL_VOID_RATIO(ParticleDensity, DryDensity)
    SOIL_VOID_RATIO = XlSoilCall("SOIL_VOID_RATIO", Array(ParticleDensity, DryDensity))
End Function

Public Function SOIL_SATURATION(WaterContent, DryDensity, ParticleDensity)
    SOIL_SATURATION = XlSoilCall("SOIL_SATURATION", Array(WaterContent, DryDensity, ParticleDensity))
End Function

Public Function SOIL_MEAN(Values, Optional Values2, Optional Values3, Optional Values4, Optional Values5, Optional Values6, Optional Values7, Optional Values8, Optional Values9, Optional Values10)
    SOIL_MEAN = XlSoilCall("SOIL_MEAN", Array(Values, Values2, Values3, Values4, Values5, Values6, Values7, Values8, Values9, Values10))
End Function

Public Function SOIL_MEAN_MASS(Masses, Optional Masses2, Optional Masses3, Optional Masses4, Optional Masses5, Optional Masses6, Optional Masses7, Optional Masses8, Optional Masses9, Optional Masses10)
    SOIL_MEAN_MASS = XlSoilCall("SOIL_MEAN_MASS", Array(Masses, Masses2, Masses3, Masses4, Masses5, Masses6, Masses7, Masses8, Masses9, Masses10))
End Function

Public Function SOIL_AGREES(Known, Measured)
    SOIL_AGREES = XlSoilCall("SOIL_AGREES", Array(Known, Measured))
End Function

Public Function SOIL_CONSTANT_MASS(Previous, Latest)
    SOIL_CONSTANT_MASS = XlSoilCall("SOIL_CONSTANT_MASS", Array(Previous, Latest))
End Function

Public Function SOIL_CAN_IS_DRY(Can, PreviousDry, CanDry)
    SOIL_CAN_IS_DRY = XlSoilCall("SOIL_CAN_IS_DRY", Array(Can, PreviousDry, CanDry))
End Function

Public Function SOIL_FLOAT_WATER(WetDensity, DryDensity)
    SOIL_FLOAT_WATER = XlSoilCall("SOIL_FLOAT_WATER", Array(WetDensity, DryDensity))
End Function

Public Function SOIL_FUNNEL_DENSITY(WetSoil, SandVolume, FunnelVolume)
    SOIL_FUNNEL_DENSITY = XlSoilCall("SOIL_FUNNEL_DENSITY", Array(WetSoil, SandVolume, FunnelVolume))
End Function

Public Function SOIL_IMMERSED_SAND_DENSITY(FlaskWater, FlaskSand, ParticleDensity, Volume, Optional Gravel, Optional GravelDensity)
    SOIL_IMMERSED_SAND_DENSITY = XlSoilCall("SOIL_IMMERSED_SAND_DENSITY", Array(FlaskWater, FlaskSand, ParticleDensity, Volume, Gravel, GravelDensity))
End Function

Public Function SOIL_ROLLER_PASSES(Passes, DryDensities, Target)
    SOIL_ROLLER_PASSES = XlSoilCall("SOIL_ROLLER_PASSES", Array(Passes, DryDensities, Target))
End Function

Public Function SOIL_COMPACTION_RATIO(DryDensity, MaxDryDensity)
    SOIL_COMPACTION_RATIO = XlSoilCall("SOIL_COMPACTION_RATIO", Array(DryDensity, MaxDryDensity))
End Function

Public Function SOIL_MEETS_COMPACTION(Ratio, Required)
    SOIL_MEETS_COMPACTION = XlSoilCall("SOIL_MEETS_COMPACTION", Array(Ratio, Required))
End Function

Public Function SOIL_MOISTURE_WORKABLE(WaterContent, OptimumWater)
    SOIL_MOISTURE_WORKABLE = XlSoilCall("SOIL_MOISTURE_WORKABLE", Array(WaterContent, OptimumWater))
End Function

Public Function SOIL_WATER_TO_ADD(SoilMass, WaterContent, OptimumWater)
    SOIL_WATER_TO_ADD = XlSoilCall("SOIL_WATER_TO_ADD", Array(SoilMass, WaterContent, OptimumWater))
End Function

Public Function SOIL_RING_DENSITY(Ring, RingWet, Volume)
    SOIL_RING_DENSITY = XlSoilCall("SOIL_RING_DENSITY", Array(Ring, RingWet, Volume))
End Function

Public Function SOIL_CONE_SAND(Initial, Remaining, Optional Remaining2, Optional Remaining3, Optional Remaining4, Optional Remaining5, Optional Remaining6, Optional Remaining7, Optional Remaining8, Optional Remaining9)
    SOIL_CONE_SAND = XlSoilCall("SOIL_CONE_SAND", Array(Initial, Remaining, Remaining2, Remaining3, Remaining4, Remaining5, Remaining6, Remaining7, Remaining8, Remaining9))
End Function

Public Function SOIL_SAND_IN_CONTAINER(Container, ContainerSand, Optional ContainerSand2, Optional ContainerSand3, Optional ContainerSand4, Optional ContainerSand5, Optional ContainerSand6, Optional ContainerSand7, Optional ContainerSand8, Optional ContainerSand9)
    SOIL_SAND_IN_CONTAINER = XlSoilCall("SOIL_SAND_IN_CONTAINER", Array(Container, ContainerSand, ContainerSand2, ContainerSand3, ContainerSand4, ContainerSand5, ContainerSand6, ContainerSand7, ContainerSand8, ContainerSand9))
End Function

Public Function SOIL_SAND_DENSITY(Container, ContainerSand, Volume)
    SOIL_SAND_DENSITY = XlSoilCall("SOIL_SAND_DENSITY", Array(Container, ContainerSand, Volume))
End Function

Public Function SOIL_SAND_IN_HOLE(Initial, ConeSand, Remaining)
    SOIL_SAND_IN_HOLE = XlSoilCall("SOIL_SAND_IN_HOLE", Array(Initial, ConeSand, Remaining))
End Function

Public Function SOIL_SAND_CONE_DENSITY(WetSoil, SandDensity, SandInHole)
    SOIL_SAND_CONE_DENSITY = XlSoilCall("SOIL_SAND_CONE_DENSITY", Array(WetSoil, SandDensity, SandInHole))
End Function

Public Function SOIL_HOLE_VOLUME(SandInHole, SandDensity)
    SOIL_HOLE_VOLUME = XlSoilCall("SOIL_HOLE_VOLUME", Array(SandInHole, SandDensity))
End Function

Public Function SOIL_HOLE_DENSITY(WetSoil, HoleVolume)
    SOIL_HOLE_DENSITY = XlSoilCall("SOIL_HOLE_DENSITY", Array(WetSoil, HoleVolume))
End Function

Public Function SOIL_CONE_SAND_BY_VOLUME(ConeVolume, SandDensity)
    SOIL_CONE_SAND_BY_VOLUME = XlSoilCall("SOIL_CONE_SAND_BY_VOLUME", Array(ConeVolume, SandDensity))
End Function

Public Function SOIL_PIT_VOLUME(RingWater, TotalWater)
    SOIL_PIT_VOLUME = XlSoilCall("SOIL_PIT_VOLUME", Array(RingWater, TotalWater))
End Function

Public Function SOIL_PIT_DENSITY(WetSoil, PitVolume)
    SOIL_PIT_DENSITY = XlSoilCall("SOIL_PIT_DENSITY", Array(WetSoil, PitVolume))
End Function

Public Function SOIL_RING_SIZE(GravelContent, Optional LargestParticle)
    SOIL_RING_SIZE = XlSoilCall("SOIL_RING_SIZE", Array(GravelContent, LargestParticle))
End Function

Public Function SOIL_FIELD_METHOD(GravelContent, Optional LargestParticle)
    SOIL_FIELD_METHOD = XlSoilCall("SOIL_FIELD_METHOD", Array(GravelContent, LargestParticle))
End Function

Public Function SOIL_RING_SUITS(GravelContent, Optional Diameter, Optional Volume)
    SOIL_RING_SUITS = XlSoilCall("SOIL_RING_SUITS", Array(GravelContent, Diameter, Volume))
End Function

Public Function SOIL_RING_VERDICT(GravelContent, Optional Diameter, Optional Volume)
    SOIL_RING_VERDICT = XlSoilCall("SOIL_RING_VERDICT", Array(GravelContent, Diameter, Volume))
End Function

Public Function SOIL_SAND_CONE_SUITS(LargestParticle)
    SOIL_SAND_CONE_SUITS = XlSoilCall("SOIL_SAND_CONE_SUITS", Array(LargestParticle))
End Function

Public Function SOIL_PIT_SUITS(RingDiameter, LargestParticle)
    SOIL_PIT_SUITS = XlSoilCall("SOIL_PIT_SUITS", Array(RingDiameter, LargestParticle))
End Function

Public Function SOIL_FLUIDITY(Temperature, Optional Basis)
    SOIL_FLUIDITY = XlSoilCall("SOIL_FLUIDITY", Array(Temperature, Basis))
End Function

Public Function SOIL_K20(K, Temperature, Optional Basis)
    SOIL_K20 = XlSoilCall("SOIL_K20", Array(K, Temperature, Basis))
End Function

Public Function SOIL_PERCENT_PASSING(Size, Sizes, Retained, TotalDry, Optional SplitSize, Optional SplitMass)
    SOIL_PERCENT_PASSING = XlSoilCall("SOIL_PERCENT_PASSING", Array(Size, Sizes, Retained, TotalDry, SplitSize, SplitMass))
End Function

Public Function SOIL_SIEVING_LOSS(Sizes, Retained, TotalDry, Optional Pan, Optional WashedDry, Optional SplitSize, Optional SplitMass, Optional Sieving)
    SOIL_SIEVING_LOSS = XlSoilCall("SOIL_SIEVING_LOSS", Array(Sizes, Retained, TotalDry, Pan, WashedDry, SplitSize, SplitMass, Sieving))
End Function

Public Function SOIL_PARTICLE_SIZE(Sizes, Passing, Percent)
    SOIL_PARTICLE_SIZE = XlSoilCall("SOIL_PARTICLE_SIZE", Array(Sizes, Passing, Percent))
End Function

Public Function SOIL_D10(Sizes, Passing)
    SOIL_D10 = XlSoilCall("SOIL_D10", Array(Sizes, Passing))
End Function

Public Function SOIL_D30(Sizes, Passing)
    SOIL_D30 = XlSoilCall("SOIL_D30", Array(Sizes, Passing))
End Function

Public Function SOIL_D60(Sizes, Passing)
    SOIL_D60 = XlSoilCall("SOIL_D60", Array(Sizes, Passing))
End Function

Public Function SOIL_UNIFORMITY(D10, D60)
    SOIL_UNIFORMITY = XlSoilCall("SOIL_UNIFORMITY", Array(D10, D60))
End Function

Public Function SOIL_CURVATURE(D10, D30, D60)
    SOIL_CURVATURE = XlSoilCall("SOIL_CURVATURE", Array(D10, D30, D60))
End Function

Public Function SOIL_SHARE_ABOVE(Sizes, Passing, Size)
    SOIL_SHARE_ABOVE = XlSoilCall("SOIL_SHARE_ABOVE", Array(Sizes, Passing, Size))
End Function

Public Function SOIL_SHARE_ABOVE_2(Sizes, Passing)
    SOIL_SHARE_ABOVE_2 = XlSoilCall("SOIL_SHARE_ABOVE_2", Array(Sizes, Passing))
End Function

Public Function SOIL_SHARE_ABOVE_4_75(Sizes, Passing)
    SOIL_SHARE_ABOVE_4_75 = XlSoilCall("SOIL_SHARE_ABOVE_4_75", Array(Sizes, Passing))
End Function

Public Function SOIL_SHARE_ABOVE_19(Sizes, Passing)
    SOIL_SHARE_ABOVE_19 = XlSoilCall("SOIL_SHARE_ABOVE_19", Array(Sizes, Passing))
End Function

Public Function SOIL_WITHIN_ENVELOPE(Passing, Optional LowerLimit, Optional UpperLimit)
    SOIL_WITHIN_ENVELOPE = XlSoilCall("SOIL_WITHIN_ENVELOPE", Array(Passing, LowerLimit, UpperLimit))
End Function

Public Function SOIL_MEETS_ENVELOPE(Passing, Optional LowerLimits, Optional UpperLimits)
    SOIL_MEETS_ENVELOPE = XlSoilCall("SOIL_MEETS_ENVELOPE", Array(Passing, LowerLimits, UpperLimits))
End Function

Public Function SOIL_ENVELOPE_LINE(Sizes, Passing, Count)
    SOIL_ENVELOPE_LINE = XlSoilCall("SOIL_ENVELOPE_LINE", Array(Sizes, Passing, Count))
End Function

Public Function SOIL_POINT_RATIO(DryDensity, MaxDryDensity, Optional CorrectedMaxDensity)
    SOIL_POINT_RATIO = XlSoilCall("SOIL_POINT_RATIO", Array(DryDensity, MaxDryDensity, CorrectedMaxDensity))
End Function

Public Function SOIL_LAYER_POINTS(Ratios, Optional Retests)
    SOIL_LAYER_POINTS = XlSoilCall("SOIL_LAYER_POINTS", Array(Ratios, Retests))
End Function

Public Function SOIL_LAYER_LOWEST(Ratios, Optional Retests)
    SOIL_LAYER_LOWEST = XlSoilCall("SOIL_LAYER_LOWEST", Array(Ratios, Retests))
End Function

Public Function SOIL_LAYER_MEAN(Ratios, Optional Retests)
    SOIL_LAYER_MEAN = XlSoilCall("SOIL_LAYER_MEAN", Array(Ratios, Retests))
End Function

Public Function SOIL_LAYER_FAILURES(Ratios, Required, Optional Retests)
    SOIL_LAYER_FAILURES = XlSoilCall("SOIL_LAYER_FAILURES", Array(Ratios, Required, Retests))
End Function

Public Function SOIL_LAYER_PASSES(Passed, Optional Retests, Optional PointsNeeded, Optional ToleratedCount, Optional ShortfallShare, Optional FollowsReport)
    SOIL_LAYER_PASSES = XlSoilCall("SOIL_LAYER_PASSES", Array(Passed, Retests, PointsNeeded, ToleratedCount, ShortfallShare, FollowsReport))
End Function

Public Function SOIL_POINT_PASSES(Ratio, Required, WaterContent, OptimumWater, WaterBand)
    SOIL_POINT_PASSES = XlSoilCall("SOIL_POINT_PASSES", Array(Ratio, Required, WaterContent, OptimumWater, WaterBand))
End Function

Public Function SOIL_LAYER_FAILURES_WITH_BAND(Ratios, Required, WaterContents, OptimumWater, WaterBand, Optional Retests)
    SOIL_LAYER_FAILURES_WITH_BAND = XlSoilCall("SOIL_LAYER_FAILURES_WITH_BAND", Array(Ratios, Required, WaterContents, OptimumWater, WaterBand, Retests))
End Function

Public Function SOIL_POINTS_NEEDED(LayerArea, PointsPerArea, UnitArea)
    SOIL_POINTS_NEEDED = XlSoilCall("SOIL_POINTS_NEEDED", Array(LayerArea, PointsPerArea, UnitArea))
End Function

Public Function SOIL_LAYER_TOLERATED(Ratios, Required, DryDensities, Shortfall, Optional Retests, Optional WaterContents, Optional OptimumWater, Optional WaterBand)
    SOIL_LAYER_TOLERATED = XlSoilCall("SOIL_LAYER_TOLERATED", Array(Ratios, Required, DryDensities, Shortfall, Retests, WaterContents, OptimumWater, WaterBand))
End Function

Public Function SOIL_PYCNOMETER_SOIL(Flask, FlaskSoil)
    SOIL_PYCNOMETER_SOIL = XlSoilCall("SOIL_PYCNOMETER_SOIL", Array(Flask, FlaskSoil))
End Function

Public Function SOIL_WATER_DENSITY(Temperature)
    SOIL_WATER_DENSITY = XlSoilCall("SOIL_WATER_DENSITY", Array(Temperature))
End Function

Public Function SOIL_PARTICLE_DENSITY(DrySoil, FlaskWater, FlaskSoilWater, Optional LiquidDensity)
    SOIL_PARTICLE_DENSITY = XlSoilCall("SOIL_PARTICLE_DENSITY", Array(DrySoil, FlaskWater, FlaskSoilWater, LiquidDensity))
End Function

Public Function SOIL_PARTICLE_DENSITY_MEAN(Densities, Optional Densities2, Optional Densities3, Optional Densities4, Optional Densities5, Optional Densities6, Optional Densities7, Optional Densities8, Optional Densities9, Optional Densities10)
    SOIL_PARTICLE_DENSITY_MEAN = XlSoilCall("SOIL_PARTICLE_DENSITY_MEAN", Array(Densities, Densities2, Densities3, Densities4, Densities5, Densities6, Densities7, Densities8, Densities9, Densities10))
End Function

Public Function SOIL_ELAPSED(Start, EndValue)
    SOIL_ELAPSED = XlSoilCall("SOIL_ELAPSED", Array(Start, EndValue))
End Function

Public Function SOIL_SECONDS(TimeValue)
    SOIL_SECONDS = XlSoilCall("SOIL_SECONDS", Array(TimeValue))
End Function

Public Function SOIL_STANDPIPE_AREA(Volumes, Optional Segment)
    SOIL_STANDPIPE_AREA = XlSoilCall("SOIL_STANDPIPE_AREA", Array(Volumes, Segment))
End Function

Public Function SOIL_STANDPIPE_AREA_BY_DIAMETER(StandpipeDiameter)
    SOIL_STANDPIPE_AREA_BY_DIAMETER = XlSoilCall("SOIL_STANDPIPE_AREA_BY_DIAMETER", Array(StandpipeDiameter))
End Function

Public Function SOIL_K_FALLING(StandpipeArea, Length, Area, TimeValue, H1, H2)
    SOIL_K_FALLING = XlSoilCall("SOIL_K_FALLING", Array(StandpipeArea, Length, Area, TimeValue, H1, H2))
End Function

Public Function SOIL_K_CONSTANT(Volume, Length, Area, TimeValue, H1, H2, Optional Height)
    SOIL_K_CONSTANT = XlSoilCall("SOIL_K_CONSTANT", Array(Volume, Length, Area, TimeValue, H1, H2, Height))
End Function

Public Function SOIL_K_MEAN(Ks, Optional Ks2, Optional Ks3, Optional Ks4, Optional Ks5, Optional Ks6, Optional Ks7, Optional Ks8, Optional Ks9, Optional Ks10)
    SOIL_K_MEAN = XlSoilCall("SOIL_K_MEAN", Array(Ks, Ks2, Ks3, Ks4, Ks5, Ks6, Ks7, Ks8, Ks9, Ks10))
End Function

Public Function SOIL_K_GRADIENT_MEAN(Gradients, Ks)
    SOIL_K_GRADIENT_MEAN = XlSoilCall("SOIL_K_GRADIENT_MEAN", Array(Gradients, Ks))
End Function

Public Function SOIL_SPECIMEN_SUITS(Diameter, Height, Optional LargestParticle)
    SOIL_SPECIMEN_SUITS = XlSoilCall("SOIL_SPECIMEN_SUITS", Array(Diameter, Height, LargestParticle))
End Function

Public Function SOIL_SPECIMEN_VERDICT(Diameter, Height, Optional LargestParticle)
    SOIL_SPECIMEN_VERDICT = XlSoilCall("SOIL_SPECIMEN_VERDICT", Array(Diameter, Height, LargestParticle))
End Function

Public Function SOIL_CURVE_LINE(WaterContents, DryDensities, Count)
    SOIL_CURVE_LINE = XlSoilCall("SOIL_CURVE_LINE", Array(WaterContents, DryDensities, Count))
End Function

Public Function SOIL_SATURATION_LINE(WaterContents, DryDensities, ParticleDensity, Count)
    SOIL_SATURATION_LINE = XlSoilCall("SOIL_SATURATION_LINE", Array(WaterContents, DryDensities, ParticleDensity, Count))
End Function

Public Function SOIL_MOULD_DENSITY(Mould, MouldWet, Optional Volume)
    SOIL_MOULD_DENSITY = XlSoilCall("SOIL_MOULD_DENSITY", Array(Mould, MouldWet, Volume))
End Function

Public Function SOIL_MAX_DRY_DENSITY(WaterContents, DryDensities, Optional Method)
    SOIL_MAX_DRY_DENSITY = XlSoilCall("SOIL_MAX_DRY_DENSITY", Array(WaterContents, DryDensities, Method))
End Function

Public Function SOIL_OPTIMUM_WATER(WaterContents, DryDensities, Optional Method)
    SOIL_OPTIMUM_WATER = XlSoilCall("SOIL_OPTIMUM_WATER", Array(WaterContents, DryDensities, Method))
End Function

Public Function SOIL_CURVE_DENSITY(WaterContents, DryDensities, WaterContent)
    SOIL_CURVE_DENSITY = XlSoilCall("SOIL_CURVE_DENSITY", Array(WaterContents, DryDensities, WaterContent))
End Function

Public Function SOIL_CURVE_WATER(WaterContents, Position)
    SOIL_CURVE_WATER = XlSoilCall("SOIL_CURVE_WATER", Array(WaterContents, Position))
End Function

Public Function SOIL_ZERO_AIR_VOIDS(WaterContent, ParticleDensity)
    SOIL_ZERO_AIR_VOIDS = XlSoilCall("SOIL_ZERO_AIR_VOIDS", Array(WaterContent, ParticleDensity))
End Function

Public Function SOIL_OVERSIZE_DENSITY(MaxDryDensity, Oversize, Optional ParticleDensity)
    SOIL_OVERSIZE_DENSITY = XlSoilCall("SOIL_OVERSIZE_DENSITY", Array(MaxDryDensity, Oversize, ParticleDensity))
End Function

Public Function SOIL_OVERSIZE_WATER(OptimumWater, Oversize)
    SOIL_OVERSIZE_WATER = XlSoilCall("SOIL_OVERSIZE_WATER", Array(OptimumWater, Oversize))
End Function

Public Function SOIL_CORRECTED_MAX_DENSITY(MaxDryDensity, OversizeContent, OversizeDensity)
    SOIL_CORRECTED_MAX_DENSITY = XlSoilCall("SOIL_CORRECTED_MAX_DENSITY", Array(MaxDryDensity, OversizeContent, OversizeDensity))
End Function

Public Function SOIL_CORRECTED_OPTIMUM(OptimumWater, OversizeContent, Optional OversizeWater)
    SOIL_CORRECTED_OPTIMUM = XlSoilCall("SOIL_CORRECTED_OPTIMUM", Array(OptimumWater, OversizeContent, OversizeWater))
End Function

Public Function SOIL_OPTIMUM_FROM_LL(LiquidLimit)
    SOIL_OPTIMUM_FROM_LL = XlSoilCall("SOIL_OPTIMUM_FROM_LL", Array(LiquidLimit))
End Function

Public Function SOIL_MAX_DENSITY_ESTIMATE(OptimumWater, ParticleDensity, AirVoids)
    SOIL_MAX_DENSITY_ESTIMATE = XlSoilCall("SOIL_MAX_DENSITY_ESTIMATE", Array(OptimumWater, ParticleDensity, AirVoids))
End Function

Public Function SOIL_COMPACTION_EFFORT(CompactionMethod)
    SOIL_COMPACTION_EFFORT = XlSoilCall("SOIL_COMPACTION_EFFORT", Array(CompactionMethod))
End Function

Public Function SOIL_COMPACTED_DENSITY(Mould, MouldWet, Volume)
    SOIL_COMPACTED_DENSITY = XlSoilCall("SOIL_COMPACTED_DENSITY", Array(Mould, MouldWet, Volume))
End Function

Public Function SOIL_OVERSIZE_CONTENT(PassingWet, PassingWater, OversizeWet, Optional OversizeWater)
    SOIL_OVERSIZE_CONTENT = XlSoilCall("SOIL_OVERSIZE_CONTENT", Array(PassingWet, PassingWater, OversizeWet, OversizeWater))
End Function

Public Function SOIL_BULK_SPECIFIC_GRAVITY(OvenDry, SurfaceDry, Submerged)
    SOIL_BULK_SPECIFIC_GRAVITY = XlSoilCall("SOIL_BULK_SPECIFIC_GRAVITY", Array(OvenDry, SurfaceDry, Submerged))
End Function

Public Function SOIL_MAX_DENSITY_WITH_OVERSIZE(MaxDryDensity, OversizeContent, Optional OversizeDensity)
    SOIL_MAX_DENSITY_WITH_OVERSIZE = XlSoilCall("SOIL_MAX_DENSITY_WITH_OVERSIZE", Array(MaxDryDensity, OversizeContent, OversizeDensity))
End Function

Public Function SOIL_OPTIMUM_WITH_OVERSIZE(OptimumWater, OversizeContent, Optional OversizeWater)
    SOIL_OPTIMUM_WITH_OVERSIZE = XlSoilCall("SOIL_OPTIMUM_WITH_OVERSIZE", Array(OptimumWater, OversizeContent, OversizeWater))
End Function

Public Function SOIL_REMOULD_SOIL(Volume, DryDensity, AirDryWater)
    SOIL_REMOULD_SOIL = XlSoilCall("SOIL_REMOULD_SOIL", Array(Volume, DryDensity, AirDryWater))
End Function

Public Function SOIL_REMOULD_WATER(Volume, DryDensity, TargetWater, AirDryWater)
    SOIL_REMOULD_WATER = XlSoilCall("SOIL_REMOULD_WATER", Array(Volume, DryDensity, TargetWater, AirDryWater))
End Function

Public Function SOIL_SPECIMEN_DRY_DENSITY(Mass, WaterContent, Area, Height)
    SOIL_SPECIMEN_DRY_DENSITY = XlSoilCall("SOIL_SPECIMEN_DRY_DENSITY", Array(Mass, WaterContent, Area, Height))
End Function

Public Function SOIL_DENSITY_ON_TARGET(DryDensity, Target)
    SOIL_DENSITY_ON_TARGET = XlSoilCall("SOIL_DENSITY_ON_TARGET", Array(DryDensity, Target))
End Function

Public Function SOIL_WATER_ON_TARGET(WaterContent, TargetWater)
    SOIL_WATER_ON_TARGET = XlSoilCall("SOIL_WATER_ON_TARGET", Array(WaterContent, TargetWater))
End Function

Public Function SOIL_SPECIMEN_VOLUME(Area, Height)
    SOIL_SPECIMEN_VOLUME = XlSoilCall("SOIL_SPECIMEN_VOLUME", Array(Area, Height))
End Function

Public Function SOIL_GRAVEL_VOLUME(GravelContent, GravelDensity, DryDensity)
    SOIL_GRAVEL_VOLUME = XlSoilCall("SOIL_GRAVEL_VOLUME", Array(GravelContent, GravelDensity, DryDensity))
End Function

Public Function SOIL_MATRIX_DRY_DENSITY(GravelContent, GravelDensity, DryDensity)
    SOIL_MATRIX_DRY_DENSITY = XlSoilCall("SOIL_MATRIX_DRY_DENSITY", Array(GravelContent, GravelDensity, DryDensity))
End Function

Public Function SOIL_K_GRAVELLY(K, GravelContent, GravelDensity, DryDensity)
    SOIL_K_GRAVELLY = XlSoilCall("SOIL_K_GRAVELLY", Array(K, GravelContent, GravelDensity, DryDensity))
End Function

Public Function SOIL_REPOSE_ANGLE(Heights, PlateDiameter)
    SOIL_REPOSE_ANGLE = XlSoilCall("SOIL_REPOSE_ANGLE", Array(Heights, PlateDiameter))
End Function

Public Function SOIL_REPOSE_MEAN(Angles, Optional Angles2, Optional Angles3, Optional Angles4, Optional Angles5, Optional Angles6, Optional Angles7, Optional Angles8, Optional Angles9, Optional Angles10)
    SOIL_REPOSE_MEAN = XlSoilCall("SOIL_REPOSE_MEAN", Array(Angles, Angles2, Angles3, Angles4, Angles5, Angles6, Angles7, Angles8, Angles9, Angles10))
End Function

Public Function SOIL_DEG_MIN(Angle)
    SOIL_DEG_MIN = XlSoilCall("SOIL_DEG_MIN", Array(Angle))
End Function

Public Function SOIL_WAX_VOLUME(Dry, Waxed, WaxedInWater, WaxDensity, Optional WaterDensity)
    SOIL_WAX_VOLUME = XlSoilCall("SOIL_WAX_VOLUME", Array(Dry, Waxed, WaxedInWater, WaxDensity, WaterDensity))
End Function

Public Function SOIL_VOLUME_SHRINKAGE(InitialVolume, DryVolume)
    SOIL_VOLUME_SHRINKAGE = XlSoilCall("SOIL_VOLUME_SHRINKAGE", Array(InitialVolume, DryVolume))
End Function

Public Function SOIL_SHRINKAGE_LIMIT(EndMass, DryMass, Optional WaterContent)
    SOIL_SHRINKAGE_LIMIT = XlSoilCall("SOIL_SHRINKAGE_LIMIT", Array(EndMass, DryMass, WaterContent))
End Function

Public Function SOIL_SPECIMEN_HEIGHT(OverPlates, Plates)
    SOIL_SPECIMEN_HEIGHT = XlSoilCall("SOIL_SPECIMEN_HEIGHT", Array(OverPlates, Plates))
End Function

Public Function SOIL_SPECIMEN_DIAMETER(Diameters, Optional Diameters2, Optional Diameters3, Optional Diameters4, Optional Diameters5, Optional Diameters6, Optional Diameters7, Optional Diameters8, Optional Diameters9, Optional Diameters10)
    SOIL_SPECIMEN_DIAMETER = XlSoilCall("SOIL_SPECIMEN_DIAMETER", Array(Diameters, Diameters2, Diameters3, Diameters4, Diameters5, Diameters6, Diameters7, Diameters8, Diameters9, Diameters10))
End Function

Public Function SOIL_DRYING_HOURS(Times, TimeValue)
    SOIL_DRYING_HOURS = XlSoilCall("SOIL_DRYING_HOURS", Array(Times, TimeValue))
End Function

Public Function SOIL_SHRINKAGE_ENDED(Times, Heights, Diameters)
    SOIL_SHRINKAGE_ENDED = XlSoilCall("SOIL_SHRINKAGE_ENDED", Array(Times, Heights, Diameters))
End Function

Public Function SOIL_USCS(Fines, Optional Gravel, Optional LiquidLimit, Optional PlasticityIndex, Optional Uniformity, Optional Curvature, Optional NonPlastic)
    SOIL_USCS = XlSoilCall("SOIL_USCS", Array(Fines, Gravel, LiquidLimit, PlasticityIndex, Uniformity, Curvature, NonPlastic))
End Function

Public Function SOIL_AASHTO(Fines, Optional Passing2, Optional Passing0425, Optional LiquidLimit, Optional PlasticityIndex, Optional NonPlastic)
    SOIL_AASHTO = XlSoilCall("SOIL_AASHTO", Array(Fines, Passing2, Passing0425, LiquidLimit, PlasticityIndex, NonPlastic))
End Function

Public Function SOIL_CLASS_BY_CLAY(ClayContent)
    SOIL_CLASS_BY_CLAY = XlSoilCall("SOIL_CLASS_BY_CLAY", Array(ClayContent))
End Function

Public Function SOIL_CLASS_BY_PLASTICITY(IndexValue)
    SOIL_CLASS_BY_PLASTICITY = XlSoilCall("SOIL_CLASS_BY_PLASTICITY", Array(IndexValue))
End Function

Public Function SOIL_BLOWS_PER_LAYER(Soil)
    SOIL_BLOWS_PER_LAYER = XlSoilCall("SOIL_BLOWS_PER_LAYER", Array(Soil))
End Function

Public Function SOIL_FLOAT_SCALE(Soil)
    SOIL_FLOAT_SCALE = XlSoilCall("SOIL_FLOAT_SCALE", Array(Soil))
End Function

Public Function SOIL_TYPICAL_AIR_VOIDS(Soil)
    SOIL_TYPICAL_AIR_VOIDS = XlSoilCall("SOIL_TYPICAL_AIR_VOIDS", Array(Soil))
End Function

Public Function SOIL_TYPICAL_PARTICLE_DENSITY(Soil, Optional Bound)
    SOIL_TYPICAL_PARTICLE_DENSITY = XlSoilCall("SOIL_TYPICAL_PARTICLE_DENSITY", Array(Soil, Bound))
End Function

Public Function SOIL_TYPICAL_MAX_DENSITY(Soil, Region, Optional Bound)
    SOIL_TYPICAL_MAX_DENSITY = XlSoilCall("SOIL_TYPICAL_MAX_DENSITY", Array(Soil, Region, Bound))
End Function

Public Function SOIL_TYPICAL_OPTIMUM(Soil, Region, Optional Bound)
    SOIL_TYPICAL_OPTIMUM = XlSoilCall("SOIL_TYPICAL_OPTIMUM", Array(Soil, Region, Bound))
End Function

Public Function SOIL_RAMMER_PASSES(Required, Soil, Rammer, Optional Bound)
    SOIL_RAMMER_PASSES = XlSoilCall("SOIL_RAMMER_PASSES", Array(Required, Soil, Rammer, Bound))
End Function

Public Function SOIL_BORROW_FACTOR(Required, Soil)
    SOIL_BORROW_FACTOR = XlSoilCall("SOIL_BORROW_FACTOR", Array(Required, Soil))
End Function

Public Function SOIL_CHECK(Language, FunctionValue, Optional Args, Optional Args2, Optional Args3, Optional Args4, Optional Args5, Optional Args6, Optional Args7, Optional Args8, Optional Args9, Optional Args10)
    SOIL_CHECK = XlSoilCall("SOIL_CHECK", Array(Language, FunctionValue, Args, Args2, Args3, Args4, Args5, Args6, Args7, Args8, Args9, Args10))
End Function

Public Function SOIL_DOUBTS(Language, FunctionValue, Optional Args, Optional Args2, Optional Args3, Optional Args4, Optional Args5, Optional Args6, Optional Args7, Optional Args8, Optional Args9, Optional Args10)
    SOIL_DOUBTS = XlSoilCall("SOIL_DOUBTS", Array(Language, FunctionValue, Args, Args2, Args3, Args4, Args5, Args6, Args7, Args8, Args9, Args10))
End Function

Public Function SOIL_EXPLAIN(Language, FunctionValue, Optional Args, Optional Args2, Optional Args3, Optional Args4, Optional Args5, Optional Args6, Optional Args7, Optional Args8, Optional Args9, Optional Args10)
    SOIL_EXPLAIN = XlSoilCall("SOIL_EXPLAIN", Array(Language, FunctionValue, Args, Args2, Args3, Args4, Args5, Args6, Args7, Args8, Args9, Args10))
End Function

Public Function SOIL_VERDICT(Language, Passed, Optional Checks, Optional Confirmed)
    SOIL_VERDICT = XlSoilCall("SOIL_VERDICT", Array(Language, Passed, Checks, Confirmed))
End Function

Public Function SOIL_FIELD_VERDICT(Language, WetDensity, WaterContent, MaxDryDensity, Required, Optional Checks, Optional Confirmed)
    SOIL_FIELD_VERDICT = XlSoilCall("SOIL_FIELD_VERDICT", Array(Language, WetDensity, WaterContent, MaxDryDensity, Required, Checks, Confirmed))
End Function

Public Function SOIL_REVIEW(Language, Form, Places, Readings)
    SOIL_REVIEW = XlSoilCall("SOIL_REVIEW", Array(Language, Form, Places, Readings))
End Function

Public Function SOIL_PLOT(Value, Partner)
    SOIL_PLOT = XlSoilCall("SOIL_PLOT", Array(Value, Partner))
End Function

Public Function SOIL_VERSION(Optional Trigger)
    SOIL_VERSION = XlSoilCall("SOIL_VERSION", Array(Trigger))
End Function
