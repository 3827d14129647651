<?xml version="1.0" encoding="UTF-8"?>
<SpaceSystem xmlns="http://www.omg.org/spec/XTCE/20180204" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.omg.org/spec/XTCE/20180204 https://www.omg.org/spec/XTCE/20180204/SpaceSystem.xsd" name="backsweep">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint3">
        <IntegerDataEncoding sizeInBits="3" encoding="unsigned" />
      </IntegerParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint1">
        <IntegerDataEncoding sizeInBits="1" encoding="unsigned" />
      </IntegerParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint11">
        <IntegerDataEncoding sizeInBits="11" encoding="unsigned" />
      </IntegerParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint2">
        <IntegerDataEncoding sizeInBits="2" encoding="unsigned" />
      </IntegerParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint14">
        <IntegerDataEncoding sizeInBits="14" encoding="unsigned" />
      </IntegerParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint16">
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned" />
      </IntegerParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint4">
        <IntegerDataEncoding sizeInBits="4" encoding="unsigned" />
      </IntegerParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint8">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned" />
      </IntegerParameterType>
      <IntegerParameterType signed="true" sizeInBits="64" name="int64_us">
        <UnitSet>
          <Unit>us</Unit>
        </UnitSet>
        <IntegerDataEncoding sizeInBits="64" encoding="twosComplement" />
      </IntegerParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint32">
        <IntegerDataEncoding sizeInBits="32" encoding="unsigned" />
      </IntegerParameterType>
      <EnumeratedParameterType name="Refusal">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="NONE" value="0" shortDescription="not refused" />
          <Enumeration label="BAD_TAG" value="1" shortDescription="the authentication tag is wrong: the keys differ" />
          <Enumeration label="BAD_COUNTER" value="2" shortDescription="the counter is not just above the last one accepted" />
          <Enumeration label="UNKNOWN_COMMAND" value="3" shortDescription="there is no such command" />
          <Enumeration label="BAD_LENGTH" value="4" shortDescription="the payload has the wrong length" />
          <Enumeration label="NOT_ON_BENCH" value="5" shortDescription="this target holds a flight key, so it takes no bench commands" />
          <Enumeration label="OUT_OF_RANGE" value="6" shortDescription="a value is out of range, or contradicts another" />
          <Enumeration label="NOT_CONFIGURED" value="7" shortDescription="the parameters have not been set" />
          <Enumeration label="CANNOT_PLAN" value="8" shortDescription="the planner cannot take this conjunction" />
          <Enumeration label="TCA_PASSED" value="9" shortDescription="its time of closest approach has passed" />
          <Enumeration label="NOT_NEWER" value="10" shortDescription="a message of this event that is at least as new is already held" />
          <Enumeration label="TABLE_FULL" value="11" shortDescription="the event table is full of more urgent events" />
          <Enumeration label="UNKNOWN_BURN" value="12" shortDescription="it includes a burn that was never flown, or lacks one that is no longer on record" />
          <Enumeration label="UNKNOWN_EVENT" value="13" shortDescription="no event of that number is held" />
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="Status">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="WORKING" value="0" shortDescription="the planner has not finished" />
          <Enumeration label="SAFE" value="1" shortDescription="no burn is needed" />
          <Enumeration label="PLANNED" value="2" shortDescription="the burn reaches the target" />
          <Enumeration label="TOO_LATE" value="3" shortDescription="the latest start has passed" />
          <Enumeration label="UNREACHABLE" value="4" shortDescription="no burn within the horizon and constraints reaches the target" />
          <Enumeration label="TOO_SLOW" value="5" shortDescription="the relative speed is below 20 m/s, too slow for the short-encounter model" />
          <Enumeration label="TOO_LONG" value="6" shortDescription="the encounter lasts too long for the short-encounter model" />
          <Enumeration label="NOT_FINITE" value="7" shortDescription="a state, covariance or radius is not a finite number of a physical size" />
          <Enumeration label="INSIDE_EARTH" value="8" shortDescription="an object, or the satellite's perigee, is inside the Earth" />
          <Enumeration label="BAD_ORBIT" value="9" shortDescription="the satellite's orbit has an eccentricity above 0.9" />
          <Enumeration label="NO_ENCOUNTER" value="10" shortDescription="the states have no closest approach near the stated TCA" />
          <Enumeration label="NO_THRUST" value="11" shortDescription="the thrust acceleration is not above zero" />
          <Enumeration label="BAD_SETTINGS" value="12" shortDescription="a setting is out of range, or contradicts another" />
          <Enumeration label="NO_COVARIANCE" value="13" shortDescription="a probability needs a position covariance" />
          <Enumeration label="NO_RADIUS" value="14" shortDescription="a probability needs a hard-body radius" />
          <Enumeration label="DOES_NOT_FIT" value="15" shortDescription="the plan does not fit in 1024 nodes and 16 orbits" />
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="Mode">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="DISABLED" value="0" />
          <Enumeration label="PASSIVE" value="1" />
          <Enumeration label="ACTIVE" value="2" />
        </EnumerationList>
      </EnumeratedParameterType>
      <BooleanParameterType name="boolean">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned" />
      </BooleanParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint8_0_24">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned" />
        <ValidRange minInclusive="0" maxInclusive="24" />
      </IntegerParameterType>
      <FloatParameterType sizeInBits="64" name="float64_m_s">
        <UnitSet>
          <Unit>m/s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatParameterType>
      <EnumeratedParameterType name="Happening">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="FIRST_START" value="0" shortDescription="started without saved state" />
          <Enumeration label="RESTARTED" value="1" shortDescription="restarted from saved state" />
          <Enumeration label="EVENT_PASSED" value="2" shortDescription="closest approach has passed, and the event leaves the table" />
          <Enumeration label="EVENT_DROPPED" value="3" shortDescription="dropped from a full table" />
          <Enumeration label="TARGET_MISSED" value="4" shortDescription="the target cannot be reached, so the plan is a best effort" />
          <Enumeration label="CONFLICT" value="5" shortDescription="no burn is safe for every event, so the plan has the lowest total risk" />
          <Enumeration label="THRUST_SHORT" value="6" shortDescription="the thruster delivered `value` s less than was commanded" />
          <Enumeration label="THRUST_UNCOMMANDED" value="7" shortDescription="the thruster reports `value` s that were not commanded" />
          <Enumeration label="CLOCK_JUMPED" value="8" shortDescription="the clock moved by `value` s" />
          <Enumeration label="CLOCK_BEHIND" value="9" shortDescription="the clock is `value` s behind the saved state; no thrust until it is set" />
          <Enumeration label="ABORTED" value="10" shortDescription="thrust was aborted" />
          <Enumeration label="CLOCK_IGNORED" value="11" shortDescription="the clock is `value` s off, and is ignored; set the time if it is right" />
        </EnumerationList>
      </EnumeratedParameterType>
      <FloatParameterType sizeInBits="64" name="float64">
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="64" name="float64_m_s2_0_1">
        <UnitSet>
          <Unit>m/s^2</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRange minInclusive="0" maxInclusive="1" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="64" name="float64_m_0_10000000000">
        <UnitSet>
          <Unit>m</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRange minInclusive="0" maxInclusive="10000000000" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="64" name="float64_0_1">
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRange minInclusive="0" maxInclusive="1" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="64" name="float64_s_0_1000000000000">
        <UnitSet>
          <Unit>s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRange minInclusive="0" maxInclusive="1000000000000" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="64" name="float64_s_0_86400">
        <UnitSet>
          <Unit>s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRange minInclusive="0" maxInclusive="86400" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="64" name="float64_orbits_0_16">
        <UnitSet>
          <Unit>orbits</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRange minInclusive="0" maxInclusive="16" />
      </FloatParameterType>
      <IntegerParameterType signed="true" sizeInBits="64" name="int32_0_4096">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <ValidRange minInclusive="0" maxInclusive="4096" />
      </IntegerParameterType>
      <EnumeratedParameterType name="Method">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="OPTIMAL" value="0" />
          <Enumeration label="GREEDY" value="1" />
          <Enumeration label="FUEL" value="2" />
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="PcModel">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="EXACT" value="0" />
          <Enumeration label="CHAN" value="1" />
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="Dynamics">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="J2" value="0" />
          <Enumeration label="TWO_BODY" value="1" />
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="Attitude">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="FREE" value="0" />
          <Enumeration label="FIXED" value="1" />
          <Enumeration label="TANGENTIAL" value="2" />
        </EnumerationList>
      </EnumeratedParameterType>
      <FloatParameterType sizeInBits="64" name="float64_m_0_1000000">
        <UnitSet>
          <Unit>m</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRange minInclusive="0" maxInclusive="1000000" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="64" name="float64_m_s_0_1000000000000">
        <UnitSet>
          <Unit>m/s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRange minInclusive="0" maxInclusive="1000000000000" />
      </FloatParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint16_s">
        <UnitSet>
          <Unit>s</Unit>
        </UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned" />
      </IntegerParameterType>
      <StringParameterType name="text64">
        <StringDataEncoding encoding="UTF-8">
          <SizeInBits>
            <Fixed>
              <FixedValue>512</FixedValue>
            </Fixed>
            <TerminationChar>00</TerminationChar>
          </SizeInBits>
        </StringDataEncoding>
      </StringParameterType>
      <IntegerParameterType signed="false" sizeInBits="64" name="uint8_0_32">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned" />
        <ValidRange minInclusive="0" maxInclusive="32" />
      </IntegerParameterType>
      <EnumeratedParameterType name="Standing_with_alarms">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="UNASSESSED" value="0" shortDescription="not assessed yet" />
          <Enumeration label="CLEAR" value="1" shortDescription="no burn is needed" />
          <Enumeration label="BURN_PLANNED" value="2" shortDescription="a burn is planned" />
          <Enumeration label="AVOIDED" value="3" shortDescription="the thrust already flown makes it safe" />
          <Enumeration label="TOO_LATE" value="4" shortDescription="too late to reach the target; best effort" />
          <Enumeration label="UNREACHABLE" value="5" shortDescription="the target is out of reach; best effort" />
          <Enumeration label="OVER_LIMIT" value="6" shortDescription="the Δv limit stops short of the target; best effort" />
          <Enumeration label="CONFLICT" value="7" shortDescription="no burn is safe for all events; lowest total risk" />
          <Enumeration label="VETOED" value="8" shortDescription="vetoed" />
          <Enumeration label="UNSUPPORTED" value="9" shortDescription="the planner cannot judge it" />
        </EnumerationList>
        <DefaultAlarm>
          <EnumerationAlarmList>
            <EnumerationAlarm alarmLevel="critical" enumerationLabel="TOO_LATE" />
            <EnumerationAlarm alarmLevel="critical" enumerationLabel="UNREACHABLE" />
            <EnumerationAlarm alarmLevel="critical" enumerationLabel="OVER_LIMIT" />
            <EnumerationAlarm alarmLevel="critical" enumerationLabel="CONFLICT" />
            <EnumerationAlarm alarmLevel="warning" enumerationLabel="UNSUPPORTED" />
          </EnumerationAlarmList>
        </DefaultAlarm>
      </EnumeratedParameterType>
      <FloatParameterType sizeInBits="64" name="float64_m_0">
        <UnitSet>
          <Unit>m</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRange minInclusive="0" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="32" name="float32_m_s2">
        <UnitSet>
          <Unit>m/s^2</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="32" encoding="IEEE754_1985" />
      </FloatParameterType>
      <StringParameterType name="text64_full">
        <StringDataEncoding encoding="UTF-8">
          <SizeInBits>
            <Fixed>
              <FixedValue>512</FixedValue>
            </Fixed>
          </SizeInBits>
        </StringDataEncoding>
      </StringParameterType>
      <IntegerParameterType signed="true" sizeInBits="64" name="int64_ns">
        <UnitSet>
          <Unit>ns</Unit>
        </UnitSet>
        <IntegerDataEncoding sizeInBits="64" encoding="twosComplement" />
      </IntegerParameterType>
      <FloatParameterType sizeInBits="64" name="float64_s">
        <UnitSet>
          <Unit>s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="64" name="float64_rad_s">
        <UnitSet>
          <Unit>rad/s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="64" name="float64_m">
        <UnitSet>
          <Unit>m</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="64" name="float64_0">
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRange minInclusive="0" />
      </FloatParameterType>
      <EnumeratedParameterType name="Curvature">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="IGNORED" value="0" />
          <Enumeration label="BOTH" value="1" />
          <Enumeration label="ALONE" value="2" />
          <Enumeration label="REPORTED" value="3" />
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="ReturnTo">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="NOWHERE" value="0" />
          <Enumeration label="SLOT" value="1" />
          <Enumeration label="ORBIT" value="2" />
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="FullStatus">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="WORKING" value="0" shortDescription="the planner has not finished" />
          <Enumeration label="SAFE" value="1" shortDescription="no burn is needed" />
          <Enumeration label="PLANNED" value="2" shortDescription="the burn reaches the target" />
          <Enumeration label="TOO_LATE" value="3" shortDescription="the latest start has passed" />
          <Enumeration label="UNREACHABLE" value="4" shortDescription="no burn within the horizon and constraints reaches the target" />
          <Enumeration label="TOO_SLOW" value="5" shortDescription="the relative speed is below 20 m/s, too slow for the short-encounter model" />
          <Enumeration label="TOO_LONG" value="6" shortDescription="the encounter lasts too long for the short-encounter model" />
          <Enumeration label="NOT_FINITE" value="7" shortDescription="a state, covariance or radius is not a finite number of a physical size" />
          <Enumeration label="INSIDE_EARTH" value="8" shortDescription="an object, or the satellite's perigee, is inside the Earth" />
          <Enumeration label="BAD_ORBIT" value="9" shortDescription="the satellite's orbit has an eccentricity above 0.9" />
          <Enumeration label="NO_ENCOUNTER" value="10" shortDescription="the states have no closest approach near the stated TCA" />
          <Enumeration label="NO_THRUST" value="11" shortDescription="the thrust acceleration is not above zero" />
          <Enumeration label="BAD_SETTINGS" value="12" shortDescription="a setting is out of range, or contradicts another" />
          <Enumeration label="NO_COVARIANCE" value="13" shortDescription="a probability needs a position covariance" />
          <Enumeration label="NO_RADIUS" value="14" shortDescription="a probability needs a hard-body radius" />
          <Enumeration label="DOES_NOT_FIT" value="15" shortDescription="the plan does not fit in 1024 nodes and 16 orbits" />
          <Enumeration label="BAD_COVARIANCE" value="16" shortDescription="a 6×6 covariance is missing or not positive definite, and curved orbits need it" />
          <Enumeration label="OPEN_ORBIT" value="17" shortDescription="an orbit is open or nearly so, and the curved-orbit probability needs two ellipses" />
          <Enumeration label="UNSETTLED" value="18" shortDescription="the iteration on curved orbits did not settle" />
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="Search_with_alarms">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="SAFE" value="0" shortDescription="the schedule is safe for every event" />
          <Enumeration label="PROVED" value="1" shortDescription="no schedule is safe for every event, as the search proved" />
          <Enumeration label="EXHAUSTED" value="2" shortDescription="no schedule that is safe for every event was found before the search ran out" />
        </EnumerationList>
        <DefaultAlarm>
          <EnumerationAlarmList>
            <EnumerationAlarm alarmLevel="critical" enumerationLabel="PROVED" />
            <EnumerationAlarm alarmLevel="critical" enumerationLabel="EXHAUSTED" />
          </EnumerationAlarmList>
        </DefaultAlarm>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="Homecoming_with_alarms">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="NOT_ASKED" value="0" shortDescription="no return is asked for" />
          <Enumeration label="HOME" value="1" shortDescription="no return is needed" />
          <Enumeration label="PLANNED" value="2" shortDescription="a return is planned" />
          <Enumeration label="LATE" value="3" shortDescription="a return is planned, but ends after its deadline" />
          <Enumeration label="BLOCKED" value="4" shortDescription="no return keeps every held event safe; it is tried again as each passes" />
          <Enumeration label="OVER_LIMIT" value="5" shortDescription="the Δv limit leaves too little for the return" />
          <Enumeration label="OUT_OF_REACH" value="6" shortDescription="no return can be made in time with the thrust that is allowed" />
        </EnumerationList>
        <DefaultAlarm>
          <EnumerationAlarmList>
            <EnumerationAlarm alarmLevel="watch" enumerationLabel="LATE" />
            <EnumerationAlarm alarmLevel="watch" enumerationLabel="BLOCKED" />
            <EnumerationAlarm alarmLevel="watch" enumerationLabel="OVER_LIMIT" />
            <EnumerationAlarm alarmLevel="watch" enumerationLabel="OUT_OF_REACH" />
          </EnumerationAlarmList>
        </DefaultAlarm>
      </EnumeratedParameterType>
      <FloatParameterType sizeInBits="64" name="float64_m_day">
        <UnitSet>
          <Unit>m/day</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatParameterType>
      <IntegerParameterType signed="true" sizeInBits="64" name="int32">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
      </IntegerParameterType>
      <IntegerParameterType signed="true" sizeInBits="64" name="int64">
        <IntegerDataEncoding sizeInBits="64" encoding="twosComplement" />
      </IntegerParameterType>
      <FloatParameterType sizeInBits="64" name="float64_m2">
        <UnitSet>
          <Unit>m^2</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatParameterType>
      <FloatParameterType sizeInBits="32" name="float32_s">
        <UnitSet>
          <Unit>s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="32" encoding="IEEE754_1985" />
      </FloatParameterType>
      <EnumeratedParameterType name="Episode">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="CLEARED" value="0" shortDescription="passed, and needed no burn" />
          <Enumeration label="AVOIDED" value="1" shortDescription="passed, and was avoided" />
          <Enumeration label="VETOED" value="2" shortDescription="passed under a veto" />
          <Enumeration label="FORGOTTEN" value="3" shortDescription="was forgotten by command" />
          <Enumeration label="DROPPED" value="4" shortDescription="was dropped from a full table" />
          <Enumeration label="UNJUDGED" value="5" shortDescription="passed without being judged" />
          <Enumeration label="UNCERTAIN" value="6" shortDescription="passed with a fault in its thrust or its timing that could not be judged" />
          <Enumeration label="MISSED" value="7" shortDescription="passed above its target" />
          <Enumeration label="LET_GO" value="8" shortDescription="its burn was not flown, as the mode was not active" />
          <Enumeration label="RESTARTED" value="9" shortDescription="restarted from saved state" />
          <Enumeration label="STATE_DAMAGED" value="10" shortDescription="one slot of the saved state was damaged, so the other was used" />
          <Enumeration label="STATE_LOST" value="11" shortDescription="the saved state was damaged, and all that it held is lost" />
          <Enumeration label="ABORTED" value="12" shortDescription="thrust was aborted" />
          <Enumeration label="THRUST_SHORT" value="13" shortDescription="the thruster delivered `value` s less than was commanded" />
          <Enumeration label="THRUST_UNCOMMANDED" value="14" shortDescription="the thruster reports `value` s that were not commanded" />
          <Enumeration label="HAND_OVER_FAILED" value="15" shortDescription="a command could not be handed to the thruster" />
          <Enumeration label="LEVEL_LEARNED" value="16" shortDescription="the thruster was measured at `value` of its nominal thrust" />
          <Enumeration label="READING_REJECTED" value="17" shortDescription="a measured Δv made no sense, and was not used" />
          <Enumeration label="CLOCK_JUMPED" value="18" shortDescription="the clock moved by `value` s" />
          <Enumeration label="CLOCK_BEHIND" value="19" shortDescription="the clock was `value` s behind the saved state" />
          <Enumeration label="CLOCK_IGNORED" value="20" shortDescription="the clock was `value` s off, and was ignored" />
          <Enumeration label="STORAGE_FAILED" value="21" shortDescription="the state could not be stored, and no thrust was commanded until it could" />
          <Enumeration label="CLOCK_UNSURE" value="22" shortDescription="reset while the clock was ignored; the time may be `value` s slow, so set it" />
        </EnumerationList>
      </EnumeratedParameterType>
      <FloatParameterType sizeInBits="32" name="float32">
        <FloatDataEncoding sizeInBits="32" encoding="IEEE754_1985" />
      </FloatParameterType>
      <BinaryParameterType name="bytes8">
        <BinaryDataEncoding>
          <SizeInBits>
            <FixedValue>64</FixedValue>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="bytes64">
        <BinaryDataEncoding>
          <SizeInBits>
            <FixedValue>512</FixedValue>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="bytes16">
        <BinaryDataEncoding>
          <SizeInBits>
            <FixedValue>128</FixedValue>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <EnumeratedParameterType name="Raised_with_alarms">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="NONE" value="-1" />
          <Enumeration label="FIRST_START" value="0" />
          <Enumeration label="RESTARTED" value="1" />
          <Enumeration label="EVENT_PASSED" value="2" />
          <Enumeration label="EVENT_DROPPED" value="3" />
          <Enumeration label="TARGET_MISSED" value="4" />
          <Enumeration label="CONFLICT" value="5" />
          <Enumeration label="THRUST_SHORT" value="6" />
          <Enumeration label="THRUST_UNCOMMANDED" value="7" />
          <Enumeration label="CLOCK_JUMPED" value="8" />
          <Enumeration label="CLOCK_BEHIND" value="9" />
          <Enumeration label="ABORTED" value="10" />
          <Enumeration label="CLOCK_IGNORED" value="11" />
        </EnumerationList>
        <DefaultAlarm>
          <EnumerationAlarmList>
            <EnumerationAlarm alarmLevel="watch" enumerationLabel="FIRST_START" />
            <EnumerationAlarm alarmLevel="watch" enumerationLabel="RESTARTED" />
            <EnumerationAlarm alarmLevel="watch" enumerationLabel="EVENT_PASSED" />
            <EnumerationAlarm alarmLevel="warning" enumerationLabel="EVENT_DROPPED" />
            <EnumerationAlarm alarmLevel="critical" enumerationLabel="TARGET_MISSED" />
            <EnumerationAlarm alarmLevel="critical" enumerationLabel="CONFLICT" />
            <EnumerationAlarm alarmLevel="warning" enumerationLabel="THRUST_SHORT" />
            <EnumerationAlarm alarmLevel="critical" enumerationLabel="THRUST_UNCOMMANDED" />
            <EnumerationAlarm alarmLevel="warning" enumerationLabel="CLOCK_JUMPED" />
            <EnumerationAlarm alarmLevel="warning" enumerationLabel="CLOCK_BEHIND" />
            <EnumerationAlarm alarmLevel="watch" enumerationLabel="ABORTED" />
            <EnumerationAlarm alarmLevel="warning" enumerationLabel="CLOCK_IGNORED" />
          </EnumerationAlarmList>
        </DefaultAlarm>
      </EnumeratedParameterType>
      <AbsoluteTimeParameterType name="time">
        <Encoding units="seconds" scale="1e-6" offset="1325376000">
          <IntegerDataEncoding sizeInBits="64" encoding="twosComplement" />
        </Encoding>
        <ReferenceTime>
          <Epoch>TAI</Epoch>
        </ReferenceTime>
      </AbsoluteTimeParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="VERSION" parameterTypeRef="uint3" />
      <Parameter name="TYPE" parameterTypeRef="uint1" />
      <Parameter name="SEC_HDR_FLG" parameterTypeRef="uint1" />
      <Parameter name="PKT_APID" parameterTypeRef="uint11" />
      <Parameter name="SEQ_FLGS" parameterTypeRef="uint2" />
      <Parameter name="SRC_SEQ_CTR" parameterTypeRef="uint14" />
      <Parameter name="PKT_LEN" parameterTypeRef="uint16" />
      <Parameter name="PUS_VERSION" parameterTypeRef="uint4" />
      <Parameter name="TIME_STATUS" parameterTypeRef="uint4" />
      <Parameter name="SERVICE" parameterTypeRef="uint8" />
      <Parameter name="SUBTYPE" parameterTypeRef="uint8" />
      <Parameter name="TYPE_COUNTER" parameterTypeRef="uint16" />
      <Parameter name="DESTINATION" parameterTypeRef="uint16" />
      <Parameter name="TIME_US" parameterTypeRef="int64_us" />
      <Parameter name="accepted_request_id" parameterTypeRef="uint32" />
      <Parameter name="accepted_crc" parameterTypeRef="uint16" />
      <Parameter name="not_accepted_request_id" parameterTypeRef="uint32" />
      <Parameter name="not_accepted_refusal" parameterTypeRef="Refusal" />
      <Parameter name="not_accepted_planner_status" parameterTypeRef="Status" />
      <Parameter name="not_accepted_crc" parameterTypeRef="uint16" />
      <Parameter name="completed_request_id" parameterTypeRef="uint32" />
      <Parameter name="completed_crc" parameterTypeRef="uint16" />
      <Parameter name="failed_request_id" parameterTypeRef="uint32" />
      <Parameter name="failed_refusal" parameterTypeRef="Refusal" />
      <Parameter name="failed_planner_status" parameterTypeRef="Status" />
      <Parameter name="failed_crc" parameterTypeRef="uint16" />
      <Parameter name="housekeeping_mode" parameterTypeRef="Mode" />
      <Parameter name="housekeeping_on_bench" parameterTypeRef="boolean" />
      <Parameter name="housekeeping_configured" parameterTypeRef="boolean" />
      <Parameter name="housekeeping_planning" parameterTypeRef="boolean" />
      <Parameter name="housekeeping_thrusting" parameterTypeRef="boolean" />
      <Parameter name="housekeeping_clock_behind" parameterTypeRef="boolean" />
      <Parameter name="housekeeping_events" parameterTypeRef="uint8_0_24" />
      <Parameter name="housekeeping_counter" parameterTypeRef="uint32" />
      <Parameter name="housekeeping_last_burn" parameterTypeRef="uint32" />
      <Parameter name="housekeeping_delta_v_m_s" parameterTypeRef="float64_m_s" />
      <Parameter name="housekeeping_refused_commands" parameterTypeRef="uint32" />
      <Parameter name="housekeeping_damaged_frames" parameterTypeRef="uint32" />
      <Parameter name="housekeeping_forged_frames" parameterTypeRef="uint32" />
      <Parameter name="housekeeping_repeated_frames" parameterTypeRef="uint32" />
      <Parameter name="housekeeping_lost_reports" parameterTypeRef="uint32" />
      <Parameter name="housekeeping_crc" parameterTypeRef="uint16" />
      <Parameter name="information_happening" parameterTypeRef="Happening" />
      <Parameter name="information_event" parameterTypeRef="uint32" />
      <Parameter name="information_value" parameterTypeRef="float64" />
      <Parameter name="information_crc" parameterTypeRef="uint16" />
      <Parameter name="anomaly_happening" parameterTypeRef="Happening" />
      <Parameter name="anomaly_event" parameterTypeRef="uint32" />
      <Parameter name="anomaly_value" parameterTypeRef="float64" />
      <Parameter name="anomaly_crc" parameterTypeRef="uint16" />
      <Parameter name="pong_crc" parameterTypeRef="uint16" />
      <Parameter name="parameters_settings_accel_m_s2" parameterTypeRef="float64_m_s2_0_1" />
      <Parameter name="parameters_settings_miss_m" parameterTypeRef="float64_m_0_10000000000" />
      <Parameter name="parameters_settings_pc" parameterTypeRef="float64_0_1" />
      <Parameter name="parameters_settings_trigger_pc" parameterTypeRef="float64_0_1" />
      <Parameter name="parameters_settings_thrust_margin" parameterTypeRef="float64_0_1" />
      <Parameter name="parameters_settings_lead_s" parameterTypeRef="float64_s_0_1000000000000" />
      <Parameter name="parameters_settings_warm_up_s" parameterTypeRef="float64_s_0_86400" />
      <Parameter name="parameters_settings_horizon_orbits" parameterTypeRef="float64_orbits_0_16" />
      <Parameter name="parameters_settings_nodes_per_orbit" parameterTypeRef="int32_0_4096" />
      <Parameter name="parameters_settings_method" parameterTypeRef="Method" />
      <Parameter name="parameters_settings_pc_model" parameterTypeRef="PcModel" />
      <Parameter name="parameters_settings_dynamics" parameterTypeRef="Dynamics" />
      <Parameter name="parameters_settings_attitude" parameterTypeRef="Attitude" />
      <Parameter name="parameters_settings_whole_intervals" parameterTypeRef="boolean" />
      <Parameter name="parameters_hbr_m" parameterTypeRef="float64_m_0_1000000" />
      <Parameter name="parameters_delta_v_limit_m_s" parameterTypeRef="float64_m_s_0_1000000000000" />
      <Parameter name="parameters_no_eclipse_thrust" parameterTypeRef="boolean" />
      <Parameter name="parameters_housekeeping_s" parameterTypeRef="uint16_s" />
      <Parameter name="parameters_satellite" parameterTypeRef="text64" />
      <Parameter name="parameters_forbidden_count" parameterTypeRef="uint8_0_32" />
      <Parameter name="parameters_forbidden_0_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_0_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_0_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_1_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_1_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_1_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_2_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_2_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_2_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_3_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_3_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_3_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_4_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_4_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_4_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_5_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_5_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_5_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_6_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_6_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_6_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_7_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_7_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_7_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_8_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_8_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_8_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_9_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_9_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_9_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_10_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_10_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_10_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_11_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_11_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_11_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_12_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_12_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_12_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_13_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_13_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_13_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_14_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_14_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_14_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_15_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_15_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_15_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_16_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_16_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_16_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_17_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_17_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_17_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_18_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_18_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_18_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_19_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_19_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_19_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_20_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_20_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_20_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_21_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_21_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_21_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_22_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_22_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_22_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_23_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_23_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_23_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_24_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_24_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_24_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_25_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_25_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_25_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_26_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_26_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_26_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_27_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_27_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_27_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_28_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_28_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_28_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_29_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_29_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_29_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_30_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_30_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_30_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_forbidden_31_start_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_31_end_us" parameterTypeRef="int64_us" />
      <Parameter name="parameters_forbidden_31_from_tca" parameterTypeRef="boolean" />
      <Parameter name="parameters_crc" parameterTypeRef="uint16" />
      <Parameter name="event_event" parameterTypeRef="uint32" />
      <Parameter name="event_message_id" parameterTypeRef="text64" />
      <Parameter name="event_tca_us" parameterTypeRef="int64_us" />
      <Parameter name="event_standing" parameterTypeRef="Standing_with_alarms" />
      <Parameter name="event_planner_status" parameterTypeRef="Status" />
      <Parameter name="event_pc_doubtful" parameterTypeRef="boolean" />
      <Parameter name="event_miss_m" parameterTypeRef="float64_m_0" />
      <Parameter name="event_pc" parameterTypeRef="float64_0_1" />
      <Parameter name="event_start_us" parameterTypeRef="int64_us" />
      <Parameter name="event_delta_v_m_s" parameterTypeRef="float64_m_s" />
      <Parameter name="event_planned_miss_m" parameterTypeRef="float64_m_0" />
      <Parameter name="event_planned_pc" parameterTypeRef="float64_0_1" />
      <Parameter name="event_crc" parameterTypeRef="uint16" />
      <Parameter name="plan_arcs" parameterTypeRef="uint16" />
      <Parameter name="plan_start_us" parameterTypeRef="int64_us" />
      <Parameter name="plan_end_us" parameterTypeRef="int64_us" />
      <Parameter name="plan_delta_v_m_s" parameterTypeRef="float64_m_s" />
      <Parameter name="plan_crc" parameterTypeRef="uint16" />
      <Parameter name="thrust_arc_start_us" parameterTypeRef="int64_us" />
      <Parameter name="thrust_arc_end_us" parameterTypeRef="int64_us" />
      <Parameter name="thrust_arc_thrust_r_m_s2" parameterTypeRef="float32_m_s2" />
      <Parameter name="thrust_arc_thrust_t_m_s2" parameterTypeRef="float32_m_s2" />
      <Parameter name="thrust_arc_thrust_n_m_s2" parameterTypeRef="float32_m_s2" />
      <Parameter name="thrust_arc_owner" parameterTypeRef="uint32" />
      <Parameter name="thrust_crc" parameterTypeRef="uint16" />
      <Parameter name="burn_burn" parameterTypeRef="uint32" />
      <Parameter name="burn_start_us" parameterTypeRef="int64_us" />
      <Parameter name="burn_end_us" parameterTypeRef="int64_us" />
      <Parameter name="burn_delta_v_m_s" parameterTypeRef="float64_m_s" />
      <Parameter name="burn_crc" parameterTypeRef="uint16" />
      <Parameter name="identity_build" parameterTypeRef="text64_full" />
      <Parameter name="identity_board" parameterTypeRef="text64" />
      <Parameter name="identity_last_step_ns" parameterTypeRef="int64_ns" />
      <Parameter name="identity_longest_step_ns" parameterTypeRef="int64_ns" />
      <Parameter name="identity_crc" parameterTypeRef="uint16" />
      <Parameter name="plan_result_summary_status" parameterTypeRef="Status" />
      <Parameter name="plan_result_summary_covariance_clipped" parameterTypeRef="boolean" />
      <Parameter name="plan_result_summary_below_trigger" parameterTypeRef="boolean" />
      <Parameter name="plan_result_summary_fell_back" parameterTypeRef="boolean" />
      <Parameter name="plan_result_summary_lead_time_s" parameterTypeRef="float64_s" />
      <Parameter name="plan_result_summary_delta_v_m_s" parameterTypeRef="float64_m_s" />
      <Parameter name="plan_result_summary_needed_lead_s" parameterTypeRef="float64_s" />
      <Parameter name="plan_result_summary_max_slew_rad_s" parameterTypeRef="float64_rad_s" />
      <Parameter name="plan_result_summary_period_s" parameterTypeRef="float64_s" />
      <Parameter name="plan_result_summary_relative_speed_m_s" parameterTypeRef="float64_m_s" />
      <Parameter name="plan_result_summary_sigma_minor_m" parameterTypeRef="float64_m" />
      <Parameter name="plan_result_summary_sigma_major_m" parameterTypeRef="float64_m" />
      <Parameter name="plan_result_summary_before_miss_m" parameterTypeRef="float64_m_0" />
      <Parameter name="plan_result_summary_before_smd" parameterTypeRef="float64_0" />
      <Parameter name="plan_result_summary_before_pc" parameterTypeRef="float64_0_1" />
      <Parameter name="plan_result_summary_before_tca_shift_s" parameterTypeRef="float64_s" />
      <Parameter name="plan_result_summary_before_minor_m" parameterTypeRef="float64_m" />
      <Parameter name="plan_result_summary_before_major_m" parameterTypeRef="float64_m" />
      <Parameter name="plan_result_summary_predicted_miss_m" parameterTypeRef="float64_m_0" />
      <Parameter name="plan_result_summary_predicted_smd" parameterTypeRef="float64_0" />
      <Parameter name="plan_result_summary_predicted_pc" parameterTypeRef="float64_0_1" />
      <Parameter name="plan_result_summary_predicted_tca_shift_s" parameterTypeRef="float64_s" />
      <Parameter name="plan_result_summary_predicted_minor_m" parameterTypeRef="float64_m" />
      <Parameter name="plan_result_summary_predicted_major_m" parameterTypeRef="float64_m" />
      <Parameter name="plan_result_summary_verified_miss_m" parameterTypeRef="float64_m_0" />
      <Parameter name="plan_result_summary_verified_smd" parameterTypeRef="float64_0" />
      <Parameter name="plan_result_summary_verified_pc" parameterTypeRef="float64_0_1" />
      <Parameter name="plan_result_summary_verified_tca_shift_s" parameterTypeRef="float64_s" />
      <Parameter name="plan_result_summary_verified_minor_m" parameterTypeRef="float64_m" />
      <Parameter name="plan_result_summary_verified_major_m" parameterTypeRef="float64_m" />
      <Parameter name="plan_result_segments" parameterTypeRef="uint16" />
      <Parameter name="plan_result_segments_crc" parameterTypeRef="uint32" />
      <Parameter name="plan_result_crc" parameterTypeRef="uint16" />
      <Parameter name="options_curvature" parameterTypeRef="Curvature" />
      <Parameter name="options_return_to" parameterTypeRef="ReturnTo" />
      <Parameter name="options_return_orbits" parameterTypeRef="float64_orbits_0_16" />
      <Parameter name="options_reserve_s" parameterTypeRef="float64_s_0_1000000000000" />
      <Parameter name="options_max_slew_rad_s" parameterTypeRef="float64_rad_s" />
      <Parameter name="options_crc" parameterTypeRef="uint16" />
      <Parameter name="event_detail_event" parameterTypeRef="uint32" />
      <Parameter name="event_detail_status" parameterTypeRef="FullStatus" />
      <Parameter name="event_detail_curvature" parameterTypeRef="Curvature" />
      <Parameter name="event_detail_slow" parameterTypeRef="boolean" />
      <Parameter name="event_detail_pc_curved" parameterTypeRef="float64_0_1" />
      <Parameter name="event_detail_planned_pc_curved" parameterTypeRef="float64_0_1" />
      <Parameter name="event_detail_crc" parameterTypeRef="uint16" />
      <Parameter name="outlook_search" parameterTypeRef="Search_with_alarms" />
      <Parameter name="outlook_homecoming" parameterTypeRef="Homecoming_with_alarms" />
      <Parameter name="outlook_drift_m_per_day" parameterTypeRef="float64_m_day" />
      <Parameter name="outlook_deadline_us" parameterTypeRef="int64_us" />
      <Parameter name="outlook_return_start_us" parameterTypeRef="int64_us" />
      <Parameter name="outlook_return_delta_v_m_s" parameterTypeRef="float64_m_s" />
      <Parameter name="outlook_crc" parameterTypeRef="uint16" />
      <Parameter name="plan_detail_status" parameterTypeRef="FullStatus" />
      <Parameter name="plan_detail_slow" parameterTypeRef="boolean" />
      <Parameter name="plan_detail_stranded" parameterTypeRef="boolean" />
      <Parameter name="plan_detail_reserve_short" parameterTypeRef="boolean" />
      <Parameter name="plan_detail_before_curved" parameterTypeRef="float64_0_1" />
      <Parameter name="plan_detail_verified_curved" parameterTypeRef="float64_0_1" />
      <Parameter name="plan_detail_return_segments" parameterTypeRef="int32" />
      <Parameter name="plan_detail_return_delta_v_m_s" parameterTypeRef="float64_m_s" />
      <Parameter name="plan_detail_drift_m_per_day" parameterTypeRef="float64_m_day" />
      <Parameter name="plan_detail_crc" parameterTypeRef="uint16" />
      <Parameter name="message_event" parameterTypeRef="uint32" />
      <Parameter name="message_message_alert_message_id" parameterTypeRef="text64" />
      <Parameter name="message_message_alert_other_object" parameterTypeRef="int64" />
      <Parameter name="message_message_alert_created_us" parameterTypeRef="int64_us" />
      <Parameter name="message_message_alert_tca_us" parameterTypeRef="int64_us" />
      <Parameter name="message_message_alert_includes_burn" parameterTypeRef="uint32" />
      <Parameter name="message_message_alert_conjunction_primary_position_m_x" parameterTypeRef="float64_m" />
      <Parameter name="message_message_alert_conjunction_primary_position_m_y" parameterTypeRef="float64_m" />
      <Parameter name="message_message_alert_conjunction_primary_position_m_z" parameterTypeRef="float64_m" />
      <Parameter name="message_message_alert_conjunction_primary_velocity_m_s_x" parameterTypeRef="float64_m_s" />
      <Parameter name="message_message_alert_conjunction_primary_velocity_m_s_y" parameterTypeRef="float64_m_s" />
      <Parameter name="message_message_alert_conjunction_primary_velocity_m_s_z" parameterTypeRef="float64_m_s" />
      <Parameter name="message_message_alert_conjunction_secondary_position_m_x" parameterTypeRef="float64_m" />
      <Parameter name="message_message_alert_conjunction_secondary_position_m_y" parameterTypeRef="float64_m" />
      <Parameter name="message_message_alert_conjunction_secondary_position_m_z" parameterTypeRef="float64_m" />
      <Parameter name="message_message_alert_conjunction_secondary_velocity_m_s_x" parameterTypeRef="float64_m_s" />
      <Parameter name="message_message_alert_conjunction_secondary_velocity_m_s_y" parameterTypeRef="float64_m_s" />
      <Parameter name="message_message_alert_conjunction_secondary_velocity_m_s_z" parameterTypeRef="float64_m_s" />
      <Parameter name="message_message_alert_conjunction_covariance_m2_xx" parameterTypeRef="float64_m2" />
      <Parameter name="message_message_alert_conjunction_covariance_m2_xy" parameterTypeRef="float64_m2" />
      <Parameter name="message_message_alert_conjunction_covariance_m2_xz" parameterTypeRef="float64_m2" />
      <Parameter name="message_message_alert_conjunction_covariance_m2_yy" parameterTypeRef="float64_m2" />
      <Parameter name="message_message_alert_conjunction_covariance_m2_yz" parameterTypeRef="float64_m2" />
      <Parameter name="message_message_alert_conjunction_covariance_m2_zz" parameterTypeRef="float64_m2" />
      <Parameter name="message_message_alert_conjunction_hbr_m" parameterTypeRef="float64_m" />
      <Parameter name="message_message_alert_pc_doubtful" parameterTypeRef="boolean" />
      <Parameter name="message_message_alert_eclipses_known" parameterTypeRef="boolean" />
      <Parameter name="message_message_alert_eclipses_0_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_0_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_1_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_1_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_2_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_2_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_3_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_3_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_4_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_4_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_5_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_5_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_6_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_6_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_7_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_7_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_8_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_8_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_9_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_9_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_10_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_10_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_11_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_11_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_12_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_12_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_13_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_13_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_14_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_14_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_15_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_15_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_16_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_16_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_17_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_alert_eclipses_17_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_curved" parameterTypeRef="boolean" />
      <Parameter name="message_message_covariances_primary_terms_0" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_1" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_2" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_3" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_4" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_5" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_6" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_7" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_8" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_9" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_10" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_11" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_12" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_13" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_14" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_15" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_16" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_17" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_18" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_19" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_primary_terms_20" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_0" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_1" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_2" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_3" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_4" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_5" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_6" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_7" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_8" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_9" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_10" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_11" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_12" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_13" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_14" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_15" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_16" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_17" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_18" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_19" parameterTypeRef="float64" />
      <Parameter name="message_message_covariances_secondary_terms_20" parameterTypeRef="float64" />
      <Parameter name="message_message_later_known_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_0_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_0_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_1_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_1_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_2_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_2_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_3_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_3_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_4_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_4_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_5_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_5_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_6_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_6_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_7_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_7_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_8_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_8_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_9_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_9_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_10_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_10_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_11_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_11_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_12_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_12_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_13_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_13_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_14_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_14_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_15_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_15_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_16_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_16_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_17_start_s" parameterTypeRef="float32_s" />
      <Parameter name="message_message_later_eclipses_17_end_s" parameterTypeRef="float32_s" />
      <Parameter name="message_crc" parameterTypeRef="uint16" />
      <Parameter name="entry_time_us" parameterTypeRef="int64_us" />
      <Parameter name="entry_episode" parameterTypeRef="Episode" />
      <Parameter name="entry_event" parameterTypeRef="uint32" />
      <Parameter name="entry_repeats" parameterTypeRef="uint32" />
      <Parameter name="entry_value" parameterTypeRef="float32" />
      <Parameter name="entry_message_id" parameterTypeRef="text64" />
      <Parameter name="entry_crc" parameterTypeRef="uint16" />
      <Parameter name="health_feedback" parameterTypeRef="boolean" />
      <Parameter name="health_measured" parameterTypeRef="boolean" />
      <Parameter name="health_thrust_level" parameterTypeRef="float64" />
      <Parameter name="health_entries" parameterTypeRef="uint8" />
      <Parameter name="health_vetoes" parameterTypeRef="uint8" />
      <Parameter name="health_commanded" parameterTypeRef="boolean" />
      <Parameter name="health_firing" parameterTypeRef="boolean" />
      <Parameter name="health_hand_over_fails" parameterTypeRef="boolean" />
      <Parameter name="health_storage_fails" parameterTypeRef="boolean" />
      <Parameter name="health_crc" parameterTypeRef="uint16" />
      <Parameter name="seal_serial" parameterTypeRef="int64" />
      <Parameter name="seal_request" parameterTypeRef="bytes8" />
      <Parameter name="seal_count" parameterTypeRef="uint8" />
      <Parameter name="seal_marks" parameterTypeRef="bytes64" />
      <Parameter name="seal_tag" parameterTypeRef="bytes16" />
      <Parameter name="seal_crc" parameterTypeRef="uint16" />
      <Parameter name="anomaly_raised" parameterTypeRef="Raised_with_alarms" shortDescription="The last anomaly, until the next housekeeping.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="TIME" parameterTypeRef="time" shortDescription="TIME_US as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="event_tca" parameterTypeRef="time" shortDescription="event_tca_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="event_start" parameterTypeRef="time" shortDescription="event_start_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="plan_start" parameterTypeRef="time" shortDescription="plan_start_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="plan_end" parameterTypeRef="time" shortDescription="plan_end_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="thrust_arc_start" parameterTypeRef="time" shortDescription="thrust_arc_start_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="thrust_arc_end" parameterTypeRef="time" shortDescription="thrust_arc_end_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="burn_start" parameterTypeRef="time" shortDescription="burn_start_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="burn_end" parameterTypeRef="time" shortDescription="burn_end_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="outlook_deadline" parameterTypeRef="time" shortDescription="outlook_deadline_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="outlook_return_start" parameterTypeRef="time" shortDescription="outlook_return_start_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="message_message_alert_created" parameterTypeRef="time" shortDescription="message_message_alert_created_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="message_message_alert_tca" parameterTypeRef="time" shortDescription="message_message_alert_tca_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
      <Parameter name="entry_time" parameterTypeRef="time" shortDescription="entry_time_us as a date. The last day of 1999 means none.">
        <ParameterProperties dataSource="derived" />
      </Parameter>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="CCSDSPacket" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="VERSION" />
          <ParameterRefEntry parameterRef="TYPE" />
          <ParameterRefEntry parameterRef="SEC_HDR_FLG" />
          <ParameterRefEntry parameterRef="PKT_APID" />
          <ParameterRefEntry parameterRef="SEQ_FLGS" />
          <ParameterRefEntry parameterRef="SRC_SEQ_CTR" />
          <ParameterRefEntry parameterRef="PKT_LEN" />
          <ParameterRefEntry parameterRef="PUS_VERSION" />
          <ParameterRefEntry parameterRef="TIME_STATUS" />
          <ParameterRefEntry parameterRef="SERVICE" />
          <ParameterRefEntry parameterRef="SUBTYPE" />
          <ParameterRefEntry parameterRef="TYPE_COUNTER" />
          <ParameterRefEntry parameterRef="DESTINATION" />
          <ParameterRefEntry parameterRef="TIME_US" />
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="accepted" shortDescription="The command is authentic and well formed.">
        <EntryList>
          <ParameterRefEntry parameterRef="accepted_request_id" />
          <ParameterRefEntry parameterRef="accepted_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="1" />
              <Comparison parameterRef="SUBTYPE" value="1" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="not_accepted" shortDescription="It is not, and nothing was done.">
        <EntryList>
          <ParameterRefEntry parameterRef="not_accepted_request_id" />
          <ParameterRefEntry parameterRef="not_accepted_refusal" />
          <ParameterRefEntry parameterRef="not_accepted_planner_status" />
          <ParameterRefEntry parameterRef="not_accepted_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="1" />
              <Comparison parameterRef="SUBTYPE" value="2" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="completed" shortDescription="The command was carried out, and its effect is saved.">
        <EntryList>
          <ParameterRefEntry parameterRef="completed_request_id" />
          <ParameterRefEntry parameterRef="completed_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="1" />
              <Comparison parameterRef="SUBTYPE" value="7" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="failed" shortDescription="The command was accepted, but refused for what it asks.">
        <EntryList>
          <ParameterRefEntry parameterRef="failed_request_id" />
          <ParameterRefEntry parameterRef="failed_refusal" />
          <ParameterRefEntry parameterRef="failed_planner_status" />
          <ParameterRefEntry parameterRef="failed_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="1" />
              <Comparison parameterRef="SUBTYPE" value="8" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="housekeeping" shortDescription="The application's state and counters.">
        <EntryList>
          <ParameterRefEntry parameterRef="housekeeping_mode" />
          <ParameterRefEntry parameterRef="housekeeping_on_bench" />
          <ParameterRefEntry parameterRef="housekeeping_configured" />
          <ParameterRefEntry parameterRef="housekeeping_planning" />
          <ParameterRefEntry parameterRef="housekeeping_thrusting" />
          <ParameterRefEntry parameterRef="housekeeping_clock_behind" />
          <ParameterRefEntry parameterRef="housekeeping_events" />
          <ParameterRefEntry parameterRef="housekeeping_counter" />
          <ParameterRefEntry parameterRef="housekeeping_last_burn" />
          <ParameterRefEntry parameterRef="housekeeping_delta_v_m_s" />
          <ParameterRefEntry parameterRef="housekeeping_refused_commands" />
          <ParameterRefEntry parameterRef="housekeeping_damaged_frames" />
          <ParameterRefEntry parameterRef="housekeeping_forged_frames" />
          <ParameterRefEntry parameterRef="housekeeping_repeated_frames" />
          <ParameterRefEntry parameterRef="housekeeping_lost_reports" />
          <ParameterRefEntry parameterRef="housekeeping_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="3" />
              <Comparison parameterRef="SUBTYPE" value="25" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="information" shortDescription="Something expected happened.">
        <EntryList>
          <ParameterRefEntry parameterRef="information_happening" />
          <ParameterRefEntry parameterRef="information_event" />
          <ParameterRefEntry parameterRef="information_value" />
          <ParameterRefEntry parameterRef="information_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="5" />
              <Comparison parameterRef="SUBTYPE" value="1" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="anomaly" shortDescription="Something happened that an operator should look at.">
        <EntryList>
          <ParameterRefEntry parameterRef="anomaly_happening" />
          <ParameterRefEntry parameterRef="anomaly_event" />
          <ParameterRefEntry parameterRef="anomaly_value" />
          <ParameterRefEntry parameterRef="anomaly_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="5" />
              <Comparison parameterRef="SUBTYPE" value="3" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="pong" shortDescription="The answer to a ping.">
        <EntryList>
          <ParameterRefEntry parameterRef="pong_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="17" />
              <Comparison parameterRef="SUBTYPE" value="2" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="parameters" shortDescription="All parameters.">
        <EntryList>
          <ParameterRefEntry parameterRef="parameters_settings_accel_m_s2" />
          <ParameterRefEntry parameterRef="parameters_settings_miss_m" />
          <ParameterRefEntry parameterRef="parameters_settings_pc" />
          <ParameterRefEntry parameterRef="parameters_settings_trigger_pc" />
          <ParameterRefEntry parameterRef="parameters_settings_thrust_margin" />
          <ParameterRefEntry parameterRef="parameters_settings_lead_s" />
          <ParameterRefEntry parameterRef="parameters_settings_warm_up_s" />
          <ParameterRefEntry parameterRef="parameters_settings_horizon_orbits" />
          <ParameterRefEntry parameterRef="parameters_settings_nodes_per_orbit" />
          <ParameterRefEntry parameterRef="parameters_settings_method" />
          <ParameterRefEntry parameterRef="parameters_settings_pc_model" />
          <ParameterRefEntry parameterRef="parameters_settings_dynamics" />
          <ParameterRefEntry parameterRef="parameters_settings_attitude" />
          <ParameterRefEntry parameterRef="parameters_settings_whole_intervals" />
          <ParameterRefEntry parameterRef="parameters_hbr_m" />
          <ParameterRefEntry parameterRef="parameters_delta_v_limit_m_s" />
          <ParameterRefEntry parameterRef="parameters_no_eclipse_thrust" />
          <ParameterRefEntry parameterRef="parameters_housekeeping_s" />
          <ParameterRefEntry parameterRef="parameters_satellite" />
          <ParameterRefEntry parameterRef="parameters_forbidden_count" />
          <ParameterRefEntry parameterRef="parameters_forbidden_0_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_0_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_0_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_1_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_1_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_1_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_2_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_2_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_2_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_3_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_3_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_3_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_4_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_4_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_4_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_5_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_5_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_5_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_6_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_6_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_6_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_7_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_7_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_7_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_8_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_8_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_8_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_9_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_9_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_9_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_10_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_10_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_10_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_11_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_11_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_11_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_12_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_12_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_12_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_13_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_13_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_13_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_14_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_14_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_14_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_15_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_15_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_15_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_16_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_16_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_16_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_17_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_17_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_17_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_18_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_18_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_18_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_19_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_19_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_19_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_20_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_20_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_20_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_21_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_21_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_21_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_22_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_22_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_22_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_23_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_23_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_23_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_24_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_24_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_24_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_25_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_25_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_25_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_26_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_26_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_26_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_27_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_27_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_27_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_28_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_28_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_28_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_29_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_29_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_29_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_30_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_30_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_30_from_tca" />
          <ParameterRefEntry parameterRef="parameters_forbidden_31_start_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_31_end_us" />
          <ParameterRefEntry parameterRef="parameters_forbidden_31_from_tca" />
          <ParameterRefEntry parameterRef="parameters_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="20" />
              <Comparison parameterRef="SUBTYPE" value="2" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="event" shortDescription="An event's standing, whenever it changes.">
        <EntryList>
          <ParameterRefEntry parameterRef="event_event" />
          <ParameterRefEntry parameterRef="event_message_id" />
          <ParameterRefEntry parameterRef="event_tca_us" />
          <ParameterRefEntry parameterRef="event_standing" />
          <ParameterRefEntry parameterRef="event_planner_status" />
          <ParameterRefEntry parameterRef="event_pc_doubtful" />
          <ParameterRefEntry parameterRef="event_miss_m" />
          <ParameterRefEntry parameterRef="event_pc" />
          <ParameterRefEntry parameterRef="event_start_us" />
          <ParameterRefEntry parameterRef="event_delta_v_m_s" />
          <ParameterRefEntry parameterRef="event_planned_miss_m" />
          <ParameterRefEntry parameterRef="event_planned_pc" />
          <ParameterRefEntry parameterRef="event_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="101" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="plan" shortDescription="The verified thrust that is scheduled.">
        <EntryList>
          <ParameterRefEntry parameterRef="plan_arcs" />
          <ParameterRefEntry parameterRef="plan_start_us" />
          <ParameterRefEntry parameterRef="plan_end_us" />
          <ParameterRefEntry parameterRef="plan_delta_v_m_s" />
          <ParameterRefEntry parameterRef="plan_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="102" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="thrust" shortDescription="An arc that was commanded, once it has ended.">
        <EntryList>
          <ParameterRefEntry parameterRef="thrust_arc_start_us" />
          <ParameterRefEntry parameterRef="thrust_arc_end_us" />
          <ParameterRefEntry parameterRef="thrust_arc_thrust_r_m_s2" />
          <ParameterRefEntry parameterRef="thrust_arc_thrust_t_m_s2" />
          <ParameterRefEntry parameterRef="thrust_arc_thrust_n_m_s2" />
          <ParameterRefEntry parameterRef="thrust_arc_owner" />
          <ParameterRefEntry parameterRef="thrust_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="103" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="burn" shortDescription="A burn on record, as it was delivered.">
        <EntryList>
          <ParameterRefEntry parameterRef="burn_burn" />
          <ParameterRefEntry parameterRef="burn_start_us" />
          <ParameterRefEntry parameterRef="burn_end_us" />
          <ParameterRefEntry parameterRef="burn_delta_v_m_s" />
          <ParameterRefEntry parameterRef="burn_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="104" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="identity" shortDescription="The build, the board and the step times.">
        <EntryList>
          <ParameterRefEntry parameterRef="identity_build" />
          <ParameterRefEntry parameterRef="identity_board" />
          <ParameterRefEntry parameterRef="identity_last_step_ns" />
          <ParameterRefEntry parameterRef="identity_longest_step_ns" />
          <ParameterRefEntry parameterRef="identity_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="105" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="plan_result" shortDescription="The planner's answer to a bench request.">
        <EntryList>
          <ParameterRefEntry parameterRef="plan_result_summary_status" />
          <ParameterRefEntry parameterRef="plan_result_summary_covariance_clipped" />
          <ParameterRefEntry parameterRef="plan_result_summary_below_trigger" />
          <ParameterRefEntry parameterRef="plan_result_summary_fell_back" />
          <ParameterRefEntry parameterRef="plan_result_summary_lead_time_s" />
          <ParameterRefEntry parameterRef="plan_result_summary_delta_v_m_s" />
          <ParameterRefEntry parameterRef="plan_result_summary_needed_lead_s" />
          <ParameterRefEntry parameterRef="plan_result_summary_max_slew_rad_s" />
          <ParameterRefEntry parameterRef="plan_result_summary_period_s" />
          <ParameterRefEntry parameterRef="plan_result_summary_relative_speed_m_s" />
          <ParameterRefEntry parameterRef="plan_result_summary_sigma_minor_m" />
          <ParameterRefEntry parameterRef="plan_result_summary_sigma_major_m" />
          <ParameterRefEntry parameterRef="plan_result_summary_before_miss_m" />
          <ParameterRefEntry parameterRef="plan_result_summary_before_smd" />
          <ParameterRefEntry parameterRef="plan_result_summary_before_pc" />
          <ParameterRefEntry parameterRef="plan_result_summary_before_tca_shift_s" />
          <ParameterRefEntry parameterRef="plan_result_summary_before_minor_m" />
          <ParameterRefEntry parameterRef="plan_result_summary_before_major_m" />
          <ParameterRefEntry parameterRef="plan_result_summary_predicted_miss_m" />
          <ParameterRefEntry parameterRef="plan_result_summary_predicted_smd" />
          <ParameterRefEntry parameterRef="plan_result_summary_predicted_pc" />
          <ParameterRefEntry parameterRef="plan_result_summary_predicted_tca_shift_s" />
          <ParameterRefEntry parameterRef="plan_result_summary_predicted_minor_m" />
          <ParameterRefEntry parameterRef="plan_result_summary_predicted_major_m" />
          <ParameterRefEntry parameterRef="plan_result_summary_verified_miss_m" />
          <ParameterRefEntry parameterRef="plan_result_summary_verified_smd" />
          <ParameterRefEntry parameterRef="plan_result_summary_verified_pc" />
          <ParameterRefEntry parameterRef="plan_result_summary_verified_tca_shift_s" />
          <ParameterRefEntry parameterRef="plan_result_summary_verified_minor_m" />
          <ParameterRefEntry parameterRef="plan_result_summary_verified_major_m" />
          <ParameterRefEntry parameterRef="plan_result_segments" />
          <ParameterRefEntry parameterRef="plan_result_segments_crc" />
          <ParameterRefEntry parameterRef="plan_result_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="181" />
              <Comparison parameterRef="SERVICE" value="131" />
              <Comparison parameterRef="SUBTYPE" value="101" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="options" shortDescription="The options. It precedes `parameters`.">
        <EntryList>
          <ParameterRefEntry parameterRef="options_curvature" />
          <ParameterRefEntry parameterRef="options_return_to" />
          <ParameterRefEntry parameterRef="options_return_orbits" />
          <ParameterRefEntry parameterRef="options_reserve_s" />
          <ParameterRefEntry parameterRef="options_max_slew_rad_s" />
          <ParameterRefEntry parameterRef="options_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="182" />
              <Comparison parameterRef="SERVICE" value="20" />
              <Comparison parameterRef="SUBTYPE" value="121" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="event_detail" shortDescription="An event on curved orbits. It precedes `event`.">
        <EntryList>
          <ParameterRefEntry parameterRef="event_detail_event" />
          <ParameterRefEntry parameterRef="event_detail_status" />
          <ParameterRefEntry parameterRef="event_detail_curvature" />
          <ParameterRefEntry parameterRef="event_detail_slow" />
          <ParameterRefEntry parameterRef="event_detail_pc_curved" />
          <ParameterRefEntry parameterRef="event_detail_planned_pc_curved" />
          <ParameterRefEntry parameterRef="event_detail_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="182" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="121" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="outlook" shortDescription="The search's verdict, the drift and the return.">
        <EntryList>
          <ParameterRefEntry parameterRef="outlook_search" />
          <ParameterRefEntry parameterRef="outlook_homecoming" />
          <ParameterRefEntry parameterRef="outlook_drift_m_per_day" />
          <ParameterRefEntry parameterRef="outlook_deadline_us" />
          <ParameterRefEntry parameterRef="outlook_return_start_us" />
          <ParameterRefEntry parameterRef="outlook_return_delta_v_m_s" />
          <ParameterRefEntry parameterRef="outlook_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="182" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="122" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="plan_detail" shortDescription="The rest of the answer to `plan_2`.">
        <EntryList>
          <ParameterRefEntry parameterRef="plan_detail_status" />
          <ParameterRefEntry parameterRef="plan_detail_slow" />
          <ParameterRefEntry parameterRef="plan_detail_stranded" />
          <ParameterRefEntry parameterRef="plan_detail_reserve_short" />
          <ParameterRefEntry parameterRef="plan_detail_before_curved" />
          <ParameterRefEntry parameterRef="plan_detail_verified_curved" />
          <ParameterRefEntry parameterRef="plan_detail_return_segments" />
          <ParameterRefEntry parameterRef="plan_detail_return_delta_v_m_s" />
          <ParameterRefEntry parameterRef="plan_detail_drift_m_per_day" />
          <ParameterRefEntry parameterRef="plan_detail_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="182" />
              <Comparison parameterRef="SERVICE" value="131" />
              <Comparison parameterRef="SUBTYPE" value="121" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="message" shortDescription="The message that an event holds.">
        <EntryList>
          <ParameterRefEntry parameterRef="message_event" />
          <ParameterRefEntry parameterRef="message_message_alert_message_id" />
          <ParameterRefEntry parameterRef="message_message_alert_other_object" />
          <ParameterRefEntry parameterRef="message_message_alert_created_us" />
          <ParameterRefEntry parameterRef="message_message_alert_tca_us" />
          <ParameterRefEntry parameterRef="message_message_alert_includes_burn" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_primary_position_m_x" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_primary_position_m_y" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_primary_position_m_z" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_primary_velocity_m_s_x" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_primary_velocity_m_s_y" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_primary_velocity_m_s_z" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_secondary_position_m_x" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_secondary_position_m_y" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_secondary_position_m_z" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_secondary_velocity_m_s_x" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_secondary_velocity_m_s_y" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_secondary_velocity_m_s_z" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_covariance_m2_xx" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_covariance_m2_xy" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_covariance_m2_xz" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_covariance_m2_yy" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_covariance_m2_yz" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_covariance_m2_zz" />
          <ParameterRefEntry parameterRef="message_message_alert_conjunction_hbr_m" />
          <ParameterRefEntry parameterRef="message_message_alert_pc_doubtful" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_known" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_0_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_0_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_1_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_1_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_2_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_2_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_3_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_3_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_4_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_4_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_5_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_5_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_6_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_6_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_7_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_7_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_8_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_8_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_9_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_9_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_10_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_10_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_11_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_11_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_12_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_12_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_13_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_13_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_14_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_14_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_15_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_15_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_16_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_16_end_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_17_start_s" />
          <ParameterRefEntry parameterRef="message_message_alert_eclipses_17_end_s" />
          <ParameterRefEntry parameterRef="message_message_curved" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_0" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_1" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_2" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_3" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_4" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_5" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_6" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_7" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_8" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_9" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_10" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_11" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_12" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_13" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_14" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_15" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_16" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_17" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_18" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_19" />
          <ParameterRefEntry parameterRef="message_message_covariances_primary_terms_20" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_0" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_1" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_2" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_3" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_4" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_5" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_6" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_7" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_8" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_9" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_10" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_11" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_12" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_13" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_14" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_15" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_16" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_17" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_18" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_19" />
          <ParameterRefEntry parameterRef="message_message_covariances_secondary_terms_20" />
          <ParameterRefEntry parameterRef="message_message_later_known_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_0_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_0_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_1_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_1_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_2_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_2_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_3_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_3_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_4_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_4_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_5_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_5_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_6_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_6_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_7_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_7_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_8_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_8_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_9_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_9_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_10_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_10_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_11_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_11_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_12_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_12_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_13_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_13_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_14_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_14_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_15_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_15_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_16_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_16_end_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_17_start_s" />
          <ParameterRefEntry parameterRef="message_message_later_eclipses_17_end_s" />
          <ParameterRefEntry parameterRef="message_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="182" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="123" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="entry" shortDescription="An outcome or anomaly, as it enters the history.">
        <EntryList>
          <ParameterRefEntry parameterRef="entry_time_us" />
          <ParameterRefEntry parameterRef="entry_episode" />
          <ParameterRefEntry parameterRef="entry_event" />
          <ParameterRefEntry parameterRef="entry_repeats" />
          <ParameterRefEntry parameterRef="entry_value" />
          <ParameterRefEntry parameterRef="entry_message_id" />
          <ParameterRefEntry parameterRef="entry_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="182" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="124" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="health" shortDescription="The thruster and the storage. It precedes `housekeeping`.">
        <EntryList>
          <ParameterRefEntry parameterRef="health_feedback" />
          <ParameterRefEntry parameterRef="health_measured" />
          <ParameterRefEntry parameterRef="health_thrust_level" />
          <ParameterRefEntry parameterRef="health_entries" />
          <ParameterRefEntry parameterRef="health_vetoes" />
          <ParameterRefEntry parameterRef="health_commanded" />
          <ParameterRefEntry parameterRef="health_firing" />
          <ParameterRefEntry parameterRef="health_hand_over_fails" />
          <ParameterRefEntry parameterRef="health_storage_fails" />
          <ParameterRefEntry parameterRef="health_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="182" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="125" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="seal" shortDescription="Authenticates up to eight frames before it.">
        <EntryList>
          <ParameterRefEntry parameterRef="seal_serial" />
          <ParameterRefEntry parameterRef="seal_request" />
          <ParameterRefEntry parameterRef="seal_count" />
          <ParameterRefEntry parameterRef="seal_marks" />
          <ParameterRefEntry parameterRef="seal_tag" />
          <ParameterRefEntry parameterRef="seal_crc" />
        </EntryList>
        <BaseContainer containerRef="CCSDSPacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="PKT_APID" value="183" />
              <Comparison parameterRef="SERVICE" value="130" />
              <Comparison parameterRef="SUBTYPE" value="126" />
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="derived" abstract="true" shortDescription="Not a packet: the parameters that algorithms set.">
        <EntryList>
          <ParameterRefEntry parameterRef="anomaly_raised" />
          <ParameterRefEntry parameterRef="TIME" />
          <ParameterRefEntry parameterRef="event_tca" />
          <ParameterRefEntry parameterRef="event_start" />
          <ParameterRefEntry parameterRef="plan_start" />
          <ParameterRefEntry parameterRef="plan_end" />
          <ParameterRefEntry parameterRef="thrust_arc_start" />
          <ParameterRefEntry parameterRef="thrust_arc_end" />
          <ParameterRefEntry parameterRef="burn_start" />
          <ParameterRefEntry parameterRef="burn_end" />
          <ParameterRefEntry parameterRef="outlook_deadline" />
          <ParameterRefEntry parameterRef="outlook_return_start" />
          <ParameterRefEntry parameterRef="message_message_alert_created" />
          <ParameterRefEntry parameterRef="message_message_alert_tca" />
          <ParameterRefEntry parameterRef="entry_time" />
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
    <AlgorithmSet>
      <CustomAlgorithm name="TIME_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="TIME_US" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="TIME" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="TIME_US" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="event_tca_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="event_tca_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="event_tca" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="event_tca_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="event_start_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="event_start_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="event_start" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="event_start_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="plan_start_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="plan_start_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="plan_start" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="plan_start_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="plan_end_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="plan_end_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="plan_end" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="plan_end_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="thrust_arc_start_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="thrust_arc_start_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="thrust_arc_start" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="thrust_arc_start_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="thrust_arc_end_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="thrust_arc_end_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="thrust_arc_end" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="thrust_arc_end_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="burn_start_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="burn_start_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="burn_start" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="burn_start_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="burn_end_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="burn_end_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="burn_end" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="burn_end_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="outlook_deadline_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="outlook_deadline_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="outlook_deadline" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="outlook_deadline_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="outlook_return_start_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="outlook_return_start_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="outlook_return_start" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="outlook_return_start_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="message_message_alert_created_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="message_message_alert_created_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="message_message_alert_created" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="message_message_alert_created_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="message_message_alert_tca_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="message_message_alert_tca_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="message_message_alert_tca" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="message_message_alert_tca_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="entry_time_from_count">
        <AlgorithmText language="JavaScript">
result.rawValue = count.value;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="entry_time_us" inputName="count" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="entry_time" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="entry_time_us" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="raise_anomaly">
        <AlgorithmText language="JavaScript">
result.rawValue = what.rawValue;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="anomaly_happening" inputName="what" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="anomaly_raised" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="anomaly_happening" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="end_anomaly">
        <AlgorithmText language="JavaScript">
result.rawValue = -1;
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="housekeeping_mode" inputName="mode" />
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="anomaly_raised" outputName="result" />
        </OutputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="housekeeping_mode" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="log_information">
        <AlgorithmText language="JavaScript">
var text = {
 "FIRST_START": "started without saved state",
 "RESTARTED": "restarted from saved state",
 "EVENT_PASSED": "closest approach has passed, and the event leaves the table",
 "EVENT_DROPPED": "dropped from a full table",
 "TARGET_MISSED": "the target cannot be reached, so the plan is a best effort",
 "CONFLICT": "no burn is safe for every event, so the plan has the lowest total risk",
 "THRUST_SHORT": "the thruster delivered " + (figure.value).toFixed(2) + " s less than was commanded",
 "THRUST_UNCOMMANDED": "the thruster reports " + (figure.value).toFixed(2) + " s that were not commanded",
 "CLOCK_JUMPED": "the clock moved by " + (figure.value).toFixed(1) + " s",
 "CLOCK_BEHIND": "the clock is " + (figure.value).toFixed(0) + " s behind the saved state; no thrust until it is set",
 "CLOCK_IGNORED": "the clock is " + (figure.value &gt;= 0 ? "+" : "") + (figure.value).toFixed(1) + " s off, and is ignored; set the time if it is right",
 "ABORTED": "thrust was aborted"
}[what.value];
EventLog["info"]("satellite", what.value, (number.value &gt; 0 ? "event " + number.value + ": " : "") + text);
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="information_happening" inputName="what" />
          <InputParameterInstanceRef parameterRef="information_event" inputName="number" />
          <InputParameterInstanceRef parameterRef="information_value" inputName="figure" />
        </InputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="information_happening" />
        </TriggerSet>
      </CustomAlgorithm>
      <CustomAlgorithm name="log_anomaly">
        <AlgorithmText language="JavaScript">
var text = {
 "FIRST_START": "started without saved state",
 "RESTARTED": "restarted from saved state",
 "EVENT_PASSED": "closest approach has passed, and the event leaves the table",
 "EVENT_DROPPED": "dropped from a full table",
 "TARGET_MISSED": "the target cannot be reached, so the plan is a best effort",
 "CONFLICT": "no burn is safe for every event, so the plan has the lowest total risk",
 "THRUST_SHORT": "the thruster delivered " + (figure.value).toFixed(2) + " s less than was commanded",
 "THRUST_UNCOMMANDED": "the thruster reports " + (figure.value).toFixed(2) + " s that were not commanded",
 "CLOCK_JUMPED": "the clock moved by " + (figure.value).toFixed(1) + " s",
 "CLOCK_BEHIND": "the clock is " + (figure.value).toFixed(0) + " s behind the saved state; no thrust until it is set",
 "CLOCK_IGNORED": "the clock is " + (figure.value &gt;= 0 ? "+" : "") + (figure.value).toFixed(1) + " s off, and is ignored; set the time if it is right",
 "ABORTED": "thrust was aborted"
}[what.value];
EventLog[{"FIRST_START": "watch", "RESTARTED": "watch", "EVENT_PASSED": "watch", "EVENT_DROPPED": "warning", "TARGET_MISSED": "critical", "CONFLICT": "critical", "THRUST_SHORT": "warning", "THRUST_UNCOMMANDED": "critical", "CLOCK_JUMPED": "warning", "CLOCK_BEHIND": "warning", "ABORTED": "watch", "CLOCK_IGNORED": "warning"}[what.value]]("satellite", what.value, (number.value &gt; 0 ? "event " + number.value + ": " : "") + text);
</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="anomaly_happening" inputName="what" />
          <InputParameterInstanceRef parameterRef="anomaly_event" inputName="number" />
          <InputParameterInstanceRef parameterRef="anomaly_value" inputName="figure" />
        </InputSet>
        <TriggerSet>
          <OnParameterUpdateTrigger parameterRef="anomaly_happening" />
        </TriggerSet>
      </CustomAlgorithm>
    </AlgorithmSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType signed="false" sizeInBits="64" name="uint14">
        <IntegerDataEncoding sizeInBits="14" encoding="unsigned" />
      </IntegerArgumentType>
      <IntegerArgumentType signed="false" sizeInBits="64" name="uint32">
        <IntegerDataEncoding sizeInBits="32" encoding="unsigned" />
      </IntegerArgumentType>
      <BinaryArgumentType name="bytes16">
        <BinaryDataEncoding>
          <SizeInBits>
            <FixedValue>128</FixedValue>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryArgumentType>
      <IntegerArgumentType signed="false" sizeInBits="64" name="uint16">
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned" />
      </IntegerArgumentType>
      <AbsoluteTimeArgumentType name="time">
        <Encoding units="seconds" scale="1e-6" offset="1325376000">
          <IntegerDataEncoding sizeInBits="64" encoding="twosComplement" />
        </Encoding>
        <ReferenceTime>
          <Epoch>TAI</Epoch>
        </ReferenceTime>
      </AbsoluteTimeArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_m_s2_0_1">
        <UnitSet>
          <Unit>m/s^2</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="1" />
        </ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_m_0_10000000000">
        <UnitSet>
          <Unit>m</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="10000000000" />
        </ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_0_1">
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="1" />
        </ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_s_0_1000000000000">
        <UnitSet>
          <Unit>s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="1000000000000" />
        </ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_s_0_86400">
        <UnitSet>
          <Unit>s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="86400" />
        </ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_orbits_0_16">
        <UnitSet>
          <Unit>orbits</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="16" />
        </ValidRangeSet>
      </FloatArgumentType>
      <IntegerArgumentType signed="true" sizeInBits="64" name="int32_0_4096">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="4096" />
        </ValidRangeSet>
      </IntegerArgumentType>
      <EnumeratedArgumentType name="Method">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="OPTIMAL" value="0" />
          <Enumeration label="GREEDY" value="1" />
          <Enumeration label="FUEL" value="2" />
        </EnumerationList>
      </EnumeratedArgumentType>
      <EnumeratedArgumentType name="PcModel">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="EXACT" value="0" />
          <Enumeration label="CHAN" value="1" />
        </EnumerationList>
      </EnumeratedArgumentType>
      <EnumeratedArgumentType name="Dynamics">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="J2" value="0" />
          <Enumeration label="TWO_BODY" value="1" />
        </EnumerationList>
      </EnumeratedArgumentType>
      <EnumeratedArgumentType name="Attitude">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="FREE" value="0" />
          <Enumeration label="FIXED" value="1" />
          <Enumeration label="TANGENTIAL" value="2" />
        </EnumerationList>
      </EnumeratedArgumentType>
      <BooleanArgumentType name="boolean">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned" />
      </BooleanArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_m_0_1000000">
        <UnitSet>
          <Unit>m</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="1000000" />
        </ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_m_s_0_1000000000000">
        <UnitSet>
          <Unit>m/s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="1000000000000" />
        </ValidRangeSet>
      </FloatArgumentType>
      <IntegerArgumentType signed="false" sizeInBits="64" name="uint16_s">
        <UnitSet>
          <Unit>s</Unit>
        </UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned" />
      </IntegerArgumentType>
      <StringArgumentType name="text64">
        <StringDataEncoding encoding="UTF-8">
          <SizeInBits>
            <Fixed>
              <FixedValue>512</FixedValue>
            </Fixed>
            <TerminationChar>00</TerminationChar>
          </SizeInBits>
        </StringDataEncoding>
      </StringArgumentType>
      <IntegerArgumentType signed="false" sizeInBits="64" name="uint8_0_32">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="32" />
        </ValidRangeSet>
      </IntegerArgumentType>
      <IntegerArgumentType signed="true" sizeInBits="64" name="int64_us">
        <UnitSet>
          <Unit>us</Unit>
        </UnitSet>
        <IntegerDataEncoding sizeInBits="64" encoding="twosComplement" />
      </IntegerArgumentType>
      <IntegerArgumentType signed="true" sizeInBits="64" name="int64">
        <IntegerDataEncoding sizeInBits="64" encoding="twosComplement" />
      </IntegerArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_m">
        <UnitSet>
          <Unit>m</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_m_s">
        <UnitSet>
          <Unit>m/s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_m2">
        <UnitSet>
          <Unit>m^2</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatArgumentType>
      <FloatArgumentType sizeInBits="32" name="float32_s">
        <UnitSet>
          <Unit>s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="32" encoding="IEEE754_1985" />
      </FloatArgumentType>
      <EnumeratedArgumentType name="Mode">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="DISABLED" value="0" />
          <Enumeration label="PASSIVE" value="1" />
          <Enumeration label="ACTIVE" value="2" />
        </EnumerationList>
      </EnumeratedArgumentType>
      <BinaryArgumentType name="bytes32">
        <BinaryDataEncoding>
          <SizeInBits>
            <FixedValue>256</FixedValue>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_s">
        <UnitSet>
          <Unit>s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatArgumentType>
      <IntegerArgumentType signed="false" sizeInBits="64" name="uint8">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned" />
      </IntegerArgumentType>
      <EnumeratedArgumentType name="Curvature">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="IGNORED" value="0" />
          <Enumeration label="BOTH" value="1" />
          <Enumeration label="ALONE" value="2" />
          <Enumeration label="REPORTED" value="3" />
        </EnumerationList>
      </EnumeratedArgumentType>
      <EnumeratedArgumentType name="ReturnTo">
        <IntegerDataEncoding sizeInBits="32" encoding="twosComplement" />
        <EnumerationList>
          <Enumeration label="NOWHERE" value="0" />
          <Enumeration label="SLOT" value="1" />
          <Enumeration label="ORBIT" value="2" />
        </EnumerationList>
      </EnumeratedArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64_rad_s_0_1000000000000">
        <UnitSet>
          <Unit>rad/s</Unit>
        </UnitSet>
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
        <ValidRangeSet>
          <ValidRange minInclusive="0" maxInclusive="1000000000000" />
        </ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType sizeInBits="64" name="float64">
        <FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985" />
      </FloatArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="telecommand" abstract="true">
        <CommandContainer name="telecommand_packet">
          <EntryList />
        </CommandContainer>
        <VerifierSet>
          <AcceptedVerifier name="Accepted">
            <CustomAlgorithm name="verify_accepted">
              <AlgorithmText language="JavaScript">
function ours(id) {
  return sent != null &amp;&amp; id != null &amp;&amp; id.acquisitionTimeMillis &gt;= sent.acquisitionTimeMillis
    &amp;&amp; id.value &gt;&gt;&gt; 16 == 6325 &amp;&amp; (id.value &amp; 16383) == sent.value;
}
if (ours(accepted)) return true;
</AlgorithmText>
              <InputSet>
                <InputParameterInstanceRef parameterRef="/yamcs/cmdHist/ccsds-seqcount" inputName="sent" />
                <InputParameterInstanceRef parameterRef="accepted_request_id" inputName="accepted" />
              </InputSet>
            </CustomAlgorithm>
            <CheckWindow timeToStopChecking="PT120S" timeWindowIsRelativeTo="commandRelease" />
          </AcceptedVerifier>
          <CompleteVerifier name="Complete">
            <CustomAlgorithm name="verify_complete">
              <AlgorithmText language="JavaScript">
function ours(id) {
  return sent != null &amp;&amp; id != null &amp;&amp; id.acquisitionTimeMillis &gt;= sent.acquisitionTimeMillis
    &amp;&amp; id.value &gt;&gt;&gt; 16 == 6325 &amp;&amp; (id.value &amp; 16383) == sent.value;
}
function refused(refusal, status) {
  var cause = status.value == "WORKING" ? "" : ": " + {
 "WORKING": "the planner has not finished",
 "SAFE": "no burn is needed",
 "PLANNED": "the burn reaches the target",
 "TOO_LATE": "the latest start has passed",
 "UNREACHABLE": "no burn within the horizon and constraints reaches the target",
 "TOO_SLOW": "the relative speed is below 20 m/s, too slow for the short-encounter model",
 "TOO_LONG": "the encounter lasts too long for the short-encounter model",
 "NOT_FINITE": "a state, covariance or radius is not a finite number of a physical size",
 "INSIDE_EARTH": "an object, or the satellite's perigee, is inside the Earth",
 "BAD_ORBIT": "the satellite's orbit has an eccentricity above 0.9",
 "NO_ENCOUNTER": "the states have no closest approach near the stated TCA",
 "NO_THRUST": "the thrust acceleration is not above zero",
 "BAD_SETTINGS": "a setting is out of range, or contradicts another",
 "NO_COVARIANCE": "a probability needs a position covariance",
 "NO_RADIUS": "a probability needs a hard-body radius",
 "DOES_NOT_FIT": "the plan does not fit in 1024 nodes and 16 orbits",
 "BAD_COVARIANCE": "a 6\u00d76 covariance is missing or not positive definite, and curved orbits need it",
 "OPEN_ORBIT": "an orbit is open or nearly so, and the curved-orbit probability needs two ellipses",
 "UNSETTLED": "the iteration on curved orbits did not settle"
}[status.value];
  return Verifier.failure("refused: " + {
 "NONE": "not refused",
 "BAD_TAG": "the authentication tag is wrong: the keys differ",
 "BAD_COUNTER": "the counter is not just above the last one accepted",
 "UNKNOWN_COMMAND": "there is no such command",
 "BAD_LENGTH": "the payload has the wrong length",
 "NOT_ON_BENCH": "this target holds a flight key, so it takes no bench commands",
 "OUT_OF_RANGE": "a value is out of range, or contradicts another",
 "NOT_CONFIGURED": "the parameters have not been set",
 "CANNOT_PLAN": "the planner cannot take this conjunction",
 "TCA_PASSED": "its time of closest approach has passed",
 "NOT_NEWER": "a message of this event that is at least as new is already held",
 "TABLE_FULL": "the event table is full of more urgent events",
 "UNKNOWN_BURN": "it includes a burn that was never flown, or lacks one that is no longer on record",
 "UNKNOWN_EVENT": "no event of that number is held"
}[refusal.value] + cause);
}
if (ours(not_accepted)) return refused(not_accepted_refusal, not_accepted_planner_status);
if (ours(failed)) return refused(failed_refusal, failed_planner_status);
if (ours(completed)) return true;
</AlgorithmText>
              <InputSet>
                <InputParameterInstanceRef parameterRef="/yamcs/cmdHist/ccsds-seqcount" inputName="sent" />
                <InputParameterInstanceRef parameterRef="completed_request_id" inputName="completed" />
                <InputParameterInstanceRef parameterRef="not_accepted_request_id" inputName="not_accepted" />
                <InputParameterInstanceRef parameterRef="not_accepted_refusal" inputName="not_accepted_refusal" />
                <InputParameterInstanceRef parameterRef="not_accepted_planner_status" inputName="not_accepted_planner_status" />
                <InputParameterInstanceRef parameterRef="failed_request_id" inputName="failed" />
                <InputParameterInstanceRef parameterRef="failed_refusal" inputName="failed_refusal" />
                <InputParameterInstanceRef parameterRef="failed_planner_status" inputName="failed_planner_status" />
              </InputSet>
            </CustomAlgorithm>
            <CheckWindow timeToStopChecking="PT120S" timeWindowIsRelativeTo="commandRelease" />
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="report_housekeeping" shortDescription="Send housekeeping. Needs a tag, but no counter.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="report_housekeeping_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001A" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="03" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="1B" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="set_time" shortDescription="Set the on-board time.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="time_us" argumentTypeRef="time" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="set_time_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="0022" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="09" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="80" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="time_us" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
        <DefaultSignificance consequenceLevel="critical" reasonForWarning="A wrong time moves every burn, and drops the events that it passes." />
      </MetaCommand>
      <MetaCommand name="ping" shortDescription="Test the link.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="ping_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001A" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="11" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="01" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="report_parameters" shortDescription="Send all parameters.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="report_parameters_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001A" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="14" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="01" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="set_parameters" shortDescription="Set all parameters at once, or none.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="settings_accel_m_s2" argumentTypeRef="float64_m_s2_0_1" />
          <Argument name="settings_miss_m" argumentTypeRef="float64_m_0_10000000000" />
          <Argument name="settings_pc" argumentTypeRef="float64_0_1" />
          <Argument name="settings_trigger_pc" argumentTypeRef="float64_0_1" />
          <Argument name="settings_thrust_margin" argumentTypeRef="float64_0_1" />
          <Argument name="settings_lead_s" argumentTypeRef="float64_s_0_1000000000000" />
          <Argument name="settings_warm_up_s" argumentTypeRef="float64_s_0_86400" />
          <Argument name="settings_horizon_orbits" argumentTypeRef="float64_orbits_0_16" />
          <Argument name="settings_nodes_per_orbit" argumentTypeRef="int32_0_4096" />
          <Argument name="settings_method" argumentTypeRef="Method" />
          <Argument name="settings_pc_model" argumentTypeRef="PcModel" />
          <Argument name="settings_dynamics" argumentTypeRef="Dynamics" />
          <Argument name="settings_attitude" argumentTypeRef="Attitude" />
          <Argument name="settings_whole_intervals" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="hbr_m" argumentTypeRef="float64_m_0_1000000" />
          <Argument name="delta_v_limit_m_s" argumentTypeRef="float64_m_s_0_1000000000000" />
          <Argument name="no_eclipse_thrust" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="housekeeping_s" argumentTypeRef="uint16_s" />
          <Argument name="satellite" argumentTypeRef="text64" />
          <Argument name="forbidden_count" argumentTypeRef="uint8_0_32" />
          <Argument name="forbidden_0_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_0_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_0_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_1_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_1_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_1_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_2_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_2_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_2_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_3_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_3_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_3_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_4_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_4_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_4_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_5_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_5_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_5_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_6_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_6_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_6_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_7_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_7_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_7_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_8_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_8_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_8_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_9_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_9_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_9_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_10_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_10_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_10_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_11_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_11_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_11_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_12_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_12_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_12_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_13_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_13_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_13_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_14_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_14_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_14_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_15_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_15_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_15_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_16_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_16_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_16_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_17_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_17_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_17_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_18_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_18_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_18_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_19_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_19_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_19_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_20_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_20_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_20_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_21_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_21_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_21_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_22_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_22_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_22_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_23_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_23_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_23_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_24_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_24_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_24_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_25_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_25_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_25_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_26_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_26_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_26_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_27_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_27_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_27_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_28_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_28_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_28_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_29_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_29_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_29_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_30_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_30_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_30_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="forbidden_31_start_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_31_end_us" argumentTypeRef="int64_us" />
          <Argument name="forbidden_31_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="set_parameters_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="02E3" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="14" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="03" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="settings_accel_m_s2" />
            <ArgumentRefEntry argumentRef="settings_miss_m" />
            <ArgumentRefEntry argumentRef="settings_pc" />
            <ArgumentRefEntry argumentRef="settings_trigger_pc" />
            <ArgumentRefEntry argumentRef="settings_thrust_margin" />
            <ArgumentRefEntry argumentRef="settings_lead_s" />
            <ArgumentRefEntry argumentRef="settings_warm_up_s" />
            <ArgumentRefEntry argumentRef="settings_horizon_orbits" />
            <ArgumentRefEntry argumentRef="settings_nodes_per_orbit" />
            <ArgumentRefEntry argumentRef="settings_method" />
            <ArgumentRefEntry argumentRef="settings_pc_model" />
            <ArgumentRefEntry argumentRef="settings_dynamics" />
            <ArgumentRefEntry argumentRef="settings_attitude" />
            <ArgumentRefEntry argumentRef="settings_whole_intervals" />
            <ArgumentRefEntry argumentRef="hbr_m" />
            <ArgumentRefEntry argumentRef="delta_v_limit_m_s" />
            <ArgumentRefEntry argumentRef="no_eclipse_thrust" />
            <ArgumentRefEntry argumentRef="housekeeping_s" />
            <ArgumentRefEntry argumentRef="satellite" />
            <ArgumentRefEntry argumentRef="forbidden_count" />
            <ArgumentRefEntry argumentRef="forbidden_0_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_0_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_0_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_1_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_1_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_1_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_2_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_2_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_2_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_3_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_3_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_3_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_4_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_4_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_4_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_5_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_5_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_5_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_6_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_6_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_6_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_7_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_7_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_7_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_8_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_8_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_8_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_9_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_9_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_9_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_10_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_10_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_10_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_11_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_11_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_11_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_12_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_12_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_12_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_13_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_13_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_13_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_14_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_14_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_14_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_15_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_15_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_15_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_16_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_16_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_16_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_17_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_17_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_17_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_18_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_18_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_18_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_19_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_19_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_19_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_20_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_20_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_20_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_21_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_21_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_21_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_22_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_22_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_22_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_23_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_23_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_23_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_24_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_24_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_24_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_25_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_25_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_25_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_26_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_26_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_26_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_27_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_27_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_27_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_28_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_28_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_28_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_29_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_29_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_29_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_30_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_30_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_30_from_tca" />
            <ArgumentRefEntry argumentRef="forbidden_31_start_us" />
            <ArgumentRefEntry argumentRef="forbidden_31_end_us" />
            <ArgumentRefEntry argumentRef="forbidden_31_from_tca" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
        <DefaultSignificance consequenceLevel="critical" reasonForWarning="Every parameter is replaced, and every plan." />
      </MetaCommand>
      <MetaCommand name="alert" shortDescription="A conjunction message.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="message_id" argumentTypeRef="text64" />
          <Argument name="other_object" argumentTypeRef="int64" />
          <Argument name="created_us" argumentTypeRef="time" />
          <Argument name="tca_us" argumentTypeRef="time" />
          <Argument name="includes_burn" argumentTypeRef="uint32" />
          <Argument name="conjunction_primary_position_m_x" argumentTypeRef="float64_m" />
          <Argument name="conjunction_primary_position_m_y" argumentTypeRef="float64_m" />
          <Argument name="conjunction_primary_position_m_z" argumentTypeRef="float64_m" />
          <Argument name="conjunction_primary_velocity_m_s_x" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_primary_velocity_m_s_y" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_primary_velocity_m_s_z" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_secondary_position_m_x" argumentTypeRef="float64_m" />
          <Argument name="conjunction_secondary_position_m_y" argumentTypeRef="float64_m" />
          <Argument name="conjunction_secondary_position_m_z" argumentTypeRef="float64_m" />
          <Argument name="conjunction_secondary_velocity_m_s_x" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_secondary_velocity_m_s_y" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_secondary_velocity_m_s_z" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_covariance_m2_xx" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_covariance_m2_xy" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_covariance_m2_xz" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_covariance_m2_yy" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_covariance_m2_yz" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_covariance_m2_zz" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_hbr_m" argumentTypeRef="float64_m" />
          <Argument name="pc_doubtful" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="eclipses_known" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="eclipses_0_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_0_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_1_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_1_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_2_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_2_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_3_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_3_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_4_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_4_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_5_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_5_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_6_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_6_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_7_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_7_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_8_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_8_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_9_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_9_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_10_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_10_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_11_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_11_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_12_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_12_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_13_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_13_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_14_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_14_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_15_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_15_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_16_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_16_end_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_17_start_s" argumentTypeRef="float32_s" />
          <Argument name="eclipses_17_end_s" argumentTypeRef="float32_s" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="alert_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="01A0" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="82" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="01" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="message_id" />
            <ArgumentRefEntry argumentRef="other_object" />
            <ArgumentRefEntry argumentRef="created_us" />
            <ArgumentRefEntry argumentRef="tca_us" />
            <ArgumentRefEntry argumentRef="includes_burn" />
            <ArgumentRefEntry argumentRef="conjunction_primary_position_m_x" />
            <ArgumentRefEntry argumentRef="conjunction_primary_position_m_y" />
            <ArgumentRefEntry argumentRef="conjunction_primary_position_m_z" />
            <ArgumentRefEntry argumentRef="conjunction_primary_velocity_m_s_x" />
            <ArgumentRefEntry argumentRef="conjunction_primary_velocity_m_s_y" />
            <ArgumentRefEntry argumentRef="conjunction_primary_velocity_m_s_z" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_position_m_x" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_position_m_y" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_position_m_z" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_velocity_m_s_x" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_velocity_m_s_y" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_velocity_m_s_z" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_xx" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_xy" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_xz" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_yy" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_yz" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_zz" />
            <ArgumentRefEntry argumentRef="conjunction_hbr_m" />
            <ArgumentRefEntry argumentRef="pc_doubtful" />
            <ArgumentRefEntry argumentRef="eclipses_known" />
            <ArgumentRefEntry argumentRef="eclipses_0_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_0_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_1_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_1_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_2_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_2_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_3_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_3_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_4_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_4_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_5_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_5_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_6_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_6_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_7_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_7_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_8_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_8_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_9_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_9_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_10_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_10_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_11_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_11_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_12_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_12_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_13_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_13_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_14_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_14_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_15_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_15_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_16_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_16_end_s" />
            <ArgumentRefEntry argumentRef="eclipses_17_start_s" />
            <ArgumentRefEntry argumentRef="eclipses_17_end_s" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
        <DefaultSignificance consequenceLevel="critical" reasonForWarning="In active mode, a message can start a burn or cancel one." />
      </MetaCommand>
      <MetaCommand name="set_mode" shortDescription="Change the mode.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="mode" argumentTypeRef="Mode" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="set_mode_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001E" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="82" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="02" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="mode" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
        <DefaultSignificance consequenceLevel="critical" reasonForWarning="ACTIVE lets the satellite thrust by itself; any other mode stops a dodge." />
      </MetaCommand>
      <MetaCommand name="veto" shortDescription="Forbid a burn for an event, or allow it again.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="event" argumentTypeRef="uint32" />
          <Argument name="lifted" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="veto_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001F" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="82" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="03" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="event" />
            <ArgumentRefEntry argumentRef="lifted" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
        <DefaultSignificance consequenceLevel="critical" reasonForWarning="A vetoed event is not dodged. Lifting a veto can start a burn at once." />
      </MetaCommand>
      <MetaCommand name="abort" shortDescription="Stop thrust now, and leave active mode for passive.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="abort_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001A" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="82" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="04" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
        <DefaultSignificance consequenceLevel="vital" reasonForWarning="No event is dodged until the mode is ACTIVE again." />
      </MetaCommand>
      <MetaCommand name="report_events" shortDescription="Send every event, the plan and the recent burns.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="report_events_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001A" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="82" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="05" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="provision" shortDescription="Bench only: take the key that signs this. Needs no counter.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="key" argumentTypeRef="bytes32" />
          <Argument name="wipe" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="time_us" argumentTypeRef="time" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="provision_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="0043" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="83" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="01" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="key" />
            <ArgumentRefEntry argumentRef="wipe" />
            <ArgumentRefEntry argumentRef="time_us" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="run_until" shortDescription="Bench only: run the simulated clock to a time.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="time_us" argumentTypeRef="time" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="run_until_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="0022" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="83" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="02" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="time_us" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="restart" shortDescription="Bench only: forget all that is not saved.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="restart_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001A" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="83" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="03" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="plan" shortDescription="Bench only: run the planner alone, in one step.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="conjunction_primary_position_m_x" argumentTypeRef="float64_m" />
          <Argument name="conjunction_primary_position_m_y" argumentTypeRef="float64_m" />
          <Argument name="conjunction_primary_position_m_z" argumentTypeRef="float64_m" />
          <Argument name="conjunction_primary_velocity_m_s_x" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_primary_velocity_m_s_y" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_primary_velocity_m_s_z" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_secondary_position_m_x" argumentTypeRef="float64_m" />
          <Argument name="conjunction_secondary_position_m_y" argumentTypeRef="float64_m" />
          <Argument name="conjunction_secondary_position_m_z" argumentTypeRef="float64_m" />
          <Argument name="conjunction_secondary_velocity_m_s_x" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_secondary_velocity_m_s_y" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_secondary_velocity_m_s_z" argumentTypeRef="float64_m_s" />
          <Argument name="conjunction_covariance_m2_xx" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_covariance_m2_xy" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_covariance_m2_xz" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_covariance_m2_yy" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_covariance_m2_yz" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_covariance_m2_zz" argumentTypeRef="float64_m2" />
          <Argument name="conjunction_hbr_m" argumentTypeRef="float64_m" />
          <Argument name="settings_accel_m_s2" argumentTypeRef="float64_m_s2_0_1" />
          <Argument name="settings_miss_m" argumentTypeRef="float64_m_0_10000000000" />
          <Argument name="settings_pc" argumentTypeRef="float64_0_1" />
          <Argument name="settings_trigger_pc" argumentTypeRef="float64_0_1" />
          <Argument name="settings_thrust_margin" argumentTypeRef="float64_0_1" />
          <Argument name="settings_lead_s" argumentTypeRef="float64_s_0_1000000000000" />
          <Argument name="settings_warm_up_s" argumentTypeRef="float64_s_0_86400" />
          <Argument name="settings_horizon_orbits" argumentTypeRef="float64_orbits_0_16" />
          <Argument name="settings_nodes_per_orbit" argumentTypeRef="int32_0_4096" />
          <Argument name="settings_method" argumentTypeRef="Method" />
          <Argument name="settings_pc_model" argumentTypeRef="PcModel" />
          <Argument name="settings_dynamics" argumentTypeRef="Dynamics" />
          <Argument name="settings_attitude" argumentTypeRef="Attitude" />
          <Argument name="settings_whole_intervals" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="time_left_s" argumentTypeRef="float64_s" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="plan_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="010F" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="83" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="04" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="conjunction_primary_position_m_x" />
            <ArgumentRefEntry argumentRef="conjunction_primary_position_m_y" />
            <ArgumentRefEntry argumentRef="conjunction_primary_position_m_z" />
            <ArgumentRefEntry argumentRef="conjunction_primary_velocity_m_s_x" />
            <ArgumentRefEntry argumentRef="conjunction_primary_velocity_m_s_y" />
            <ArgumentRefEntry argumentRef="conjunction_primary_velocity_m_s_z" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_position_m_x" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_position_m_y" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_position_m_z" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_velocity_m_s_x" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_velocity_m_s_y" />
            <ArgumentRefEntry argumentRef="conjunction_secondary_velocity_m_s_z" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_xx" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_xy" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_xz" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_yy" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_yz" />
            <ArgumentRefEntry argumentRef="conjunction_covariance_m2_zz" />
            <ArgumentRefEntry argumentRef="conjunction_hbr_m" />
            <ArgumentRefEntry argumentRef="settings_accel_m_s2" />
            <ArgumentRefEntry argumentRef="settings_miss_m" />
            <ArgumentRefEntry argumentRef="settings_pc" />
            <ArgumentRefEntry argumentRef="settings_trigger_pc" />
            <ArgumentRefEntry argumentRef="settings_thrust_margin" />
            <ArgumentRefEntry argumentRef="settings_lead_s" />
            <ArgumentRefEntry argumentRef="settings_warm_up_s" />
            <ArgumentRefEntry argumentRef="settings_horizon_orbits" />
            <ArgumentRefEntry argumentRef="settings_nodes_per_orbit" />
            <ArgumentRefEntry argumentRef="settings_method" />
            <ArgumentRefEntry argumentRef="settings_pc_model" />
            <ArgumentRefEntry argumentRef="settings_dynamics" />
            <ArgumentRefEntry argumentRef="settings_attitude" />
            <ArgumentRefEntry argumentRef="settings_whole_intervals" />
            <ArgumentRefEntry argumentRef="time_left_s" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="plan_windows" shortDescription="Bench only: the windows for the plans that follow.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="count" argumentTypeRef="uint8" />
          <Argument name="spans_0_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_0_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_1_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_1_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_2_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_2_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_3_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_3_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_4_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_4_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_5_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_5_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_6_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_6_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_7_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_7_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_8_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_8_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_9_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_9_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_10_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_10_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_11_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_11_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_12_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_12_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_13_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_13_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_14_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_14_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_15_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_15_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_16_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_16_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_17_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_17_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_18_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_18_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_19_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_19_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_20_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_20_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_21_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_21_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_22_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_22_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_23_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_23_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_24_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_24_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_25_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_25_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_26_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_26_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_27_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_27_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_28_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_28_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_29_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_29_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_30_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_30_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_31_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_31_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_32_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_32_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_33_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_33_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_34_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_34_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_35_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_35_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_36_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_36_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_37_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_37_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_38_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_38_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_39_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_39_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_40_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_40_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_41_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_41_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_42_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_42_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_43_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_43_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_44_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_44_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_45_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_45_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_46_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_46_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_47_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_47_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_48_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_48_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_49_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_49_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_50_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_50_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_51_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_51_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_52_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_52_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_53_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_53_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_54_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_54_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_55_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_55_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_56_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_56_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_57_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_57_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_58_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_58_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_59_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_59_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_60_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_60_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_61_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_61_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_62_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_62_end_s" argumentTypeRef="float64_s" />
          <Argument name="spans_63_start_s" argumentTypeRef="float64_s" />
          <Argument name="spans_63_end_s" argumentTypeRef="float64_s" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="plan_windows_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="041B" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="83" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="05" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="count" />
            <ArgumentRefEntry argumentRef="spans_0_start_s" />
            <ArgumentRefEntry argumentRef="spans_0_end_s" />
            <ArgumentRefEntry argumentRef="spans_1_start_s" />
            <ArgumentRefEntry argumentRef="spans_1_end_s" />
            <ArgumentRefEntry argumentRef="spans_2_start_s" />
            <ArgumentRefEntry argumentRef="spans_2_end_s" />
            <ArgumentRefEntry argumentRef="spans_3_start_s" />
            <ArgumentRefEntry argumentRef="spans_3_end_s" />
            <ArgumentRefEntry argumentRef="spans_4_start_s" />
            <ArgumentRefEntry argumentRef="spans_4_end_s" />
            <ArgumentRefEntry argumentRef="spans_5_start_s" />
            <ArgumentRefEntry argumentRef="spans_5_end_s" />
            <ArgumentRefEntry argumentRef="spans_6_start_s" />
            <ArgumentRefEntry argumentRef="spans_6_end_s" />
            <ArgumentRefEntry argumentRef="spans_7_start_s" />
            <ArgumentRefEntry argumentRef="spans_7_end_s" />
            <ArgumentRefEntry argumentRef="spans_8_start_s" />
            <ArgumentRefEntry argumentRef="spans_8_end_s" />
            <ArgumentRefEntry argumentRef="spans_9_start_s" />
            <ArgumentRefEntry argumentRef="spans_9_end_s" />
            <ArgumentRefEntry argumentRef="spans_10_start_s" />
            <ArgumentRefEntry argumentRef="spans_10_end_s" />
            <ArgumentRefEntry argumentRef="spans_11_start_s" />
            <ArgumentRefEntry argumentRef="spans_11_end_s" />
            <ArgumentRefEntry argumentRef="spans_12_start_s" />
            <ArgumentRefEntry argumentRef="spans_12_end_s" />
            <ArgumentRefEntry argumentRef="spans_13_start_s" />
            <ArgumentRefEntry argumentRef="spans_13_end_s" />
            <ArgumentRefEntry argumentRef="spans_14_start_s" />
            <ArgumentRefEntry argumentRef="spans_14_end_s" />
            <ArgumentRefEntry argumentRef="spans_15_start_s" />
            <ArgumentRefEntry argumentRef="spans_15_end_s" />
            <ArgumentRefEntry argumentRef="spans_16_start_s" />
            <ArgumentRefEntry argumentRef="spans_16_end_s" />
            <ArgumentRefEntry argumentRef="spans_17_start_s" />
            <ArgumentRefEntry argumentRef="spans_17_end_s" />
            <ArgumentRefEntry argumentRef="spans_18_start_s" />
            <ArgumentRefEntry argumentRef="spans_18_end_s" />
            <ArgumentRefEntry argumentRef="spans_19_start_s" />
            <ArgumentRefEntry argumentRef="spans_19_end_s" />
            <ArgumentRefEntry argumentRef="spans_20_start_s" />
            <ArgumentRefEntry argumentRef="spans_20_end_s" />
            <ArgumentRefEntry argumentRef="spans_21_start_s" />
            <ArgumentRefEntry argumentRef="spans_21_end_s" />
            <ArgumentRefEntry argumentRef="spans_22_start_s" />
            <ArgumentRefEntry argumentRef="spans_22_end_s" />
            <ArgumentRefEntry argumentRef="spans_23_start_s" />
            <ArgumentRefEntry argumentRef="spans_23_end_s" />
            <ArgumentRefEntry argumentRef="spans_24_start_s" />
            <ArgumentRefEntry argumentRef="spans_24_end_s" />
            <ArgumentRefEntry argumentRef="spans_25_start_s" />
            <ArgumentRefEntry argumentRef="spans_25_end_s" />
            <ArgumentRefEntry argumentRef="spans_26_start_s" />
            <ArgumentRefEntry argumentRef="spans_26_end_s" />
            <ArgumentRefEntry argumentRef="spans_27_start_s" />
            <ArgumentRefEntry argumentRef="spans_27_end_s" />
            <ArgumentRefEntry argumentRef="spans_28_start_s" />
            <ArgumentRefEntry argumentRef="spans_28_end_s" />
            <ArgumentRefEntry argumentRef="spans_29_start_s" />
            <ArgumentRefEntry argumentRef="spans_29_end_s" />
            <ArgumentRefEntry argumentRef="spans_30_start_s" />
            <ArgumentRefEntry argumentRef="spans_30_end_s" />
            <ArgumentRefEntry argumentRef="spans_31_start_s" />
            <ArgumentRefEntry argumentRef="spans_31_end_s" />
            <ArgumentRefEntry argumentRef="spans_32_start_s" />
            <ArgumentRefEntry argumentRef="spans_32_end_s" />
            <ArgumentRefEntry argumentRef="spans_33_start_s" />
            <ArgumentRefEntry argumentRef="spans_33_end_s" />
            <ArgumentRefEntry argumentRef="spans_34_start_s" />
            <ArgumentRefEntry argumentRef="spans_34_end_s" />
            <ArgumentRefEntry argumentRef="spans_35_start_s" />
            <ArgumentRefEntry argumentRef="spans_35_end_s" />
            <ArgumentRefEntry argumentRef="spans_36_start_s" />
            <ArgumentRefEntry argumentRef="spans_36_end_s" />
            <ArgumentRefEntry argumentRef="spans_37_start_s" />
            <ArgumentRefEntry argumentRef="spans_37_end_s" />
            <ArgumentRefEntry argumentRef="spans_38_start_s" />
            <ArgumentRefEntry argumentRef="spans_38_end_s" />
            <ArgumentRefEntry argumentRef="spans_39_start_s" />
            <ArgumentRefEntry argumentRef="spans_39_end_s" />
            <ArgumentRefEntry argumentRef="spans_40_start_s" />
            <ArgumentRefEntry argumentRef="spans_40_end_s" />
            <ArgumentRefEntry argumentRef="spans_41_start_s" />
            <ArgumentRefEntry argumentRef="spans_41_end_s" />
            <ArgumentRefEntry argumentRef="spans_42_start_s" />
            <ArgumentRefEntry argumentRef="spans_42_end_s" />
            <ArgumentRefEntry argumentRef="spans_43_start_s" />
            <ArgumentRefEntry argumentRef="spans_43_end_s" />
            <ArgumentRefEntry argumentRef="spans_44_start_s" />
            <ArgumentRefEntry argumentRef="spans_44_end_s" />
            <ArgumentRefEntry argumentRef="spans_45_start_s" />
            <ArgumentRefEntry argumentRef="spans_45_end_s" />
            <ArgumentRefEntry argumentRef="spans_46_start_s" />
            <ArgumentRefEntry argumentRef="spans_46_end_s" />
            <ArgumentRefEntry argumentRef="spans_47_start_s" />
            <ArgumentRefEntry argumentRef="spans_47_end_s" />
            <ArgumentRefEntry argumentRef="spans_48_start_s" />
            <ArgumentRefEntry argumentRef="spans_48_end_s" />
            <ArgumentRefEntry argumentRef="spans_49_start_s" />
            <ArgumentRefEntry argumentRef="spans_49_end_s" />
            <ArgumentRefEntry argumentRef="spans_50_start_s" />
            <ArgumentRefEntry argumentRef="spans_50_end_s" />
            <ArgumentRefEntry argumentRef="spans_51_start_s" />
            <ArgumentRefEntry argumentRef="spans_51_end_s" />
            <ArgumentRefEntry argumentRef="spans_52_start_s" />
            <ArgumentRefEntry argumentRef="spans_52_end_s" />
            <ArgumentRefEntry argumentRef="spans_53_start_s" />
            <ArgumentRefEntry argumentRef="spans_53_end_s" />
            <ArgumentRefEntry argumentRef="spans_54_start_s" />
            <ArgumentRefEntry argumentRef="spans_54_end_s" />
            <ArgumentRefEntry argumentRef="spans_55_start_s" />
            <ArgumentRefEntry argumentRef="spans_55_end_s" />
            <ArgumentRefEntry argumentRef="spans_56_start_s" />
            <ArgumentRefEntry argumentRef="spans_56_end_s" />
            <ArgumentRefEntry argumentRef="spans_57_start_s" />
            <ArgumentRefEntry argumentRef="spans_57_end_s" />
            <ArgumentRefEntry argumentRef="spans_58_start_s" />
            <ArgumentRefEntry argumentRef="spans_58_end_s" />
            <ArgumentRefEntry argumentRef="spans_59_start_s" />
            <ArgumentRefEntry argumentRef="spans_59_end_s" />
            <ArgumentRefEntry argumentRef="spans_60_start_s" />
            <ArgumentRefEntry argumentRef="spans_60_end_s" />
            <ArgumentRefEntry argumentRef="spans_61_start_s" />
            <ArgumentRefEntry argumentRef="spans_61_end_s" />
            <ArgumentRefEntry argumentRef="spans_62_start_s" />
            <ArgumentRefEntry argumentRef="spans_62_end_s" />
            <ArgumentRefEntry argumentRef="spans_63_start_s" />
            <ArgumentRefEntry argumentRef="spans_63_end_s" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="report_identity" shortDescription="Send the build, the board and the step times.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="report_identity_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001A" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="82" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="06" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="set_parameters_2" shortDescription="Set all parameters and options, or none.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="parameters_settings_accel_m_s2" argumentTypeRef="float64_m_s2_0_1" />
          <Argument name="parameters_settings_miss_m" argumentTypeRef="float64_m_0_10000000000" />
          <Argument name="parameters_settings_pc" argumentTypeRef="float64_0_1" />
          <Argument name="parameters_settings_trigger_pc" argumentTypeRef="float64_0_1" />
          <Argument name="parameters_settings_thrust_margin" argumentTypeRef="float64_0_1" />
          <Argument name="parameters_settings_lead_s" argumentTypeRef="float64_s_0_1000000000000" />
          <Argument name="parameters_settings_warm_up_s" argumentTypeRef="float64_s_0_86400" />
          <Argument name="parameters_settings_horizon_orbits" argumentTypeRef="float64_orbits_0_16" />
          <Argument name="parameters_settings_nodes_per_orbit" argumentTypeRef="int32_0_4096" />
          <Argument name="parameters_settings_method" argumentTypeRef="Method" />
          <Argument name="parameters_settings_pc_model" argumentTypeRef="PcModel" />
          <Argument name="parameters_settings_dynamics" argumentTypeRef="Dynamics" />
          <Argument name="parameters_settings_attitude" argumentTypeRef="Attitude" />
          <Argument name="parameters_settings_whole_intervals" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_hbr_m" argumentTypeRef="float64_m_0_1000000" />
          <Argument name="parameters_delta_v_limit_m_s" argumentTypeRef="float64_m_s_0_1000000000000" />
          <Argument name="parameters_no_eclipse_thrust" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_housekeeping_s" argumentTypeRef="uint16_s" />
          <Argument name="parameters_satellite" argumentTypeRef="text64" />
          <Argument name="parameters_forbidden_count" argumentTypeRef="uint8_0_32" />
          <Argument name="parameters_forbidden_0_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_0_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_0_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_1_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_1_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_1_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_2_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_2_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_2_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_3_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_3_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_3_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_4_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_4_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_4_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_5_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_5_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_5_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_6_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_6_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_6_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_7_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_7_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_7_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_8_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_8_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_8_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_9_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_9_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_9_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_10_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_10_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_10_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_11_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_11_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_11_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_12_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_12_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_12_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_13_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_13_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_13_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_14_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_14_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_14_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_15_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_15_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_15_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_16_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_16_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_16_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_17_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_17_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_17_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_18_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_18_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_18_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_19_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_19_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_19_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_20_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_20_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_20_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_21_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_21_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_21_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_22_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_22_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_22_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_23_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_23_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_23_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_24_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_24_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_24_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_25_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_25_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_25_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_26_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_26_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_26_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_27_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_27_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_27_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_28_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_28_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_28_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_29_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_29_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_29_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_30_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_30_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_30_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="parameters_forbidden_31_start_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_31_end_us" argumentTypeRef="int64_us" />
          <Argument name="parameters_forbidden_31_from_tca" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="options_curvature" argumentTypeRef="Curvature" />
          <Argument name="options_return_to" argumentTypeRef="ReturnTo" />
          <Argument name="options_return_orbits" argumentTypeRef="float64_orbits_0_16" />
          <Argument name="options_reserve_s" argumentTypeRef="float64_s_0_1000000000000" />
          <Argument name="options_max_slew_rad_s" argumentTypeRef="float64_rad_s_0_1000000000000" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="set_parameters_2_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="0303" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="14" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="78" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="parameters_settings_accel_m_s2" />
            <ArgumentRefEntry argumentRef="parameters_settings_miss_m" />
            <ArgumentRefEntry argumentRef="parameters_settings_pc" />
            <ArgumentRefEntry argumentRef="parameters_settings_trigger_pc" />
            <ArgumentRefEntry argumentRef="parameters_settings_thrust_margin" />
            <ArgumentRefEntry argumentRef="parameters_settings_lead_s" />
            <ArgumentRefEntry argumentRef="parameters_settings_warm_up_s" />
            <ArgumentRefEntry argumentRef="parameters_settings_horizon_orbits" />
            <ArgumentRefEntry argumentRef="parameters_settings_nodes_per_orbit" />
            <ArgumentRefEntry argumentRef="parameters_settings_method" />
            <ArgumentRefEntry argumentRef="parameters_settings_pc_model" />
            <ArgumentRefEntry argumentRef="parameters_settings_dynamics" />
            <ArgumentRefEntry argumentRef="parameters_settings_attitude" />
            <ArgumentRefEntry argumentRef="parameters_settings_whole_intervals" />
            <ArgumentRefEntry argumentRef="parameters_hbr_m" />
            <ArgumentRefEntry argumentRef="parameters_delta_v_limit_m_s" />
            <ArgumentRefEntry argumentRef="parameters_no_eclipse_thrust" />
            <ArgumentRefEntry argumentRef="parameters_housekeeping_s" />
            <ArgumentRefEntry argumentRef="parameters_satellite" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_count" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_0_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_0_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_0_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_1_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_1_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_1_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_2_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_2_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_2_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_3_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_3_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_3_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_4_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_4_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_4_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_5_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_5_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_5_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_6_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_6_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_6_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_7_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_7_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_7_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_8_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_8_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_8_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_9_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_9_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_9_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_10_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_10_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_10_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_11_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_11_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_11_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_12_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_12_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_12_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_13_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_13_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_13_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_14_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_14_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_14_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_15_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_15_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_15_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_16_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_16_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_16_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_17_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_17_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_17_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_18_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_18_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_18_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_19_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_19_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_19_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_20_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_20_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_20_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_21_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_21_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_21_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_22_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_22_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_22_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_23_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_23_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_23_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_24_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_24_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_24_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_25_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_25_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_25_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_26_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_26_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_26_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_27_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_27_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_27_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_28_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_28_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_28_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_29_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_29_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_29_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_30_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_30_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_30_from_tca" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_31_start_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_31_end_us" />
            <ArgumentRefEntry argumentRef="parameters_forbidden_31_from_tca" />
            <ArgumentRefEntry argumentRef="options_curvature" />
            <ArgumentRefEntry argumentRef="options_return_to" />
            <ArgumentRefEntry argumentRef="options_return_orbits" />
            <ArgumentRefEntry argumentRef="options_reserve_s" />
            <ArgumentRefEntry argumentRef="options_max_slew_rad_s" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
        <DefaultSignificance consequenceLevel="critical" reasonForWarning="Every parameter is replaced, and every plan." />
      </MetaCommand>
      <MetaCommand name="alert_2" shortDescription="A conjunction message with both 6×6 covariances.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="alert_message_id" argumentTypeRef="text64" />
          <Argument name="alert_other_object" argumentTypeRef="int64" />
          <Argument name="alert_created_us" argumentTypeRef="time" />
          <Argument name="alert_tca_us" argumentTypeRef="time" />
          <Argument name="alert_includes_burn" argumentTypeRef="uint32" />
          <Argument name="alert_conjunction_primary_position_m_x" argumentTypeRef="float64_m" />
          <Argument name="alert_conjunction_primary_position_m_y" argumentTypeRef="float64_m" />
          <Argument name="alert_conjunction_primary_position_m_z" argumentTypeRef="float64_m" />
          <Argument name="alert_conjunction_primary_velocity_m_s_x" argumentTypeRef="float64_m_s" />
          <Argument name="alert_conjunction_primary_velocity_m_s_y" argumentTypeRef="float64_m_s" />
          <Argument name="alert_conjunction_primary_velocity_m_s_z" argumentTypeRef="float64_m_s" />
          <Argument name="alert_conjunction_secondary_position_m_x" argumentTypeRef="float64_m" />
          <Argument name="alert_conjunction_secondary_position_m_y" argumentTypeRef="float64_m" />
          <Argument name="alert_conjunction_secondary_position_m_z" argumentTypeRef="float64_m" />
          <Argument name="alert_conjunction_secondary_velocity_m_s_x" argumentTypeRef="float64_m_s" />
          <Argument name="alert_conjunction_secondary_velocity_m_s_y" argumentTypeRef="float64_m_s" />
          <Argument name="alert_conjunction_secondary_velocity_m_s_z" argumentTypeRef="float64_m_s" />
          <Argument name="alert_conjunction_covariance_m2_xx" argumentTypeRef="float64_m2" />
          <Argument name="alert_conjunction_covariance_m2_xy" argumentTypeRef="float64_m2" />
          <Argument name="alert_conjunction_covariance_m2_xz" argumentTypeRef="float64_m2" />
          <Argument name="alert_conjunction_covariance_m2_yy" argumentTypeRef="float64_m2" />
          <Argument name="alert_conjunction_covariance_m2_yz" argumentTypeRef="float64_m2" />
          <Argument name="alert_conjunction_covariance_m2_zz" argumentTypeRef="float64_m2" />
          <Argument name="alert_conjunction_hbr_m" argumentTypeRef="float64_m" />
          <Argument name="alert_pc_doubtful" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="alert_eclipses_known" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="alert_eclipses_0_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_0_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_1_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_1_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_2_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_2_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_3_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_3_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_4_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_4_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_5_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_5_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_6_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_6_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_7_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_7_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_8_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_8_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_9_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_9_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_10_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_10_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_11_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_11_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_12_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_12_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_13_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_13_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_14_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_14_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_15_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_15_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_16_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_16_end_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_17_start_s" argumentTypeRef="float32_s" />
          <Argument name="alert_eclipses_17_end_s" argumentTypeRef="float32_s" />
          <Argument name="curved" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="covariances_primary_terms_0" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_1" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_2" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_3" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_4" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_5" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_6" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_7" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_8" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_9" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_10" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_11" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_12" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_13" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_14" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_15" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_16" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_17" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_18" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_19" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_20" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_0" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_1" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_2" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_3" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_4" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_5" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_6" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_7" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_8" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_9" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_10" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_11" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_12" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_13" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_14" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_15" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_16" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_17" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_18" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_19" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_20" argumentTypeRef="float64" />
          <Argument name="later_known_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_0_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_0_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_1_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_1_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_2_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_2_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_3_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_3_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_4_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_4_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_5_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_5_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_6_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_6_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_7_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_7_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_8_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_8_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_9_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_9_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_10_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_10_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_11_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_11_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_12_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_12_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_13_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_13_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_14_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_14_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_15_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_15_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_16_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_16_end_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_17_start_s" argumentTypeRef="float32_s" />
          <Argument name="later_eclipses_17_end_s" argumentTypeRef="float32_s" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="alert_2_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="0385" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="82" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="07" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="alert_message_id" />
            <ArgumentRefEntry argumentRef="alert_other_object" />
            <ArgumentRefEntry argumentRef="alert_created_us" />
            <ArgumentRefEntry argumentRef="alert_tca_us" />
            <ArgumentRefEntry argumentRef="alert_includes_burn" />
            <ArgumentRefEntry argumentRef="alert_conjunction_primary_position_m_x" />
            <ArgumentRefEntry argumentRef="alert_conjunction_primary_position_m_y" />
            <ArgumentRefEntry argumentRef="alert_conjunction_primary_position_m_z" />
            <ArgumentRefEntry argumentRef="alert_conjunction_primary_velocity_m_s_x" />
            <ArgumentRefEntry argumentRef="alert_conjunction_primary_velocity_m_s_y" />
            <ArgumentRefEntry argumentRef="alert_conjunction_primary_velocity_m_s_z" />
            <ArgumentRefEntry argumentRef="alert_conjunction_secondary_position_m_x" />
            <ArgumentRefEntry argumentRef="alert_conjunction_secondary_position_m_y" />
            <ArgumentRefEntry argumentRef="alert_conjunction_secondary_position_m_z" />
            <ArgumentRefEntry argumentRef="alert_conjunction_secondary_velocity_m_s_x" />
            <ArgumentRefEntry argumentRef="alert_conjunction_secondary_velocity_m_s_y" />
            <ArgumentRefEntry argumentRef="alert_conjunction_secondary_velocity_m_s_z" />
            <ArgumentRefEntry argumentRef="alert_conjunction_covariance_m2_xx" />
            <ArgumentRefEntry argumentRef="alert_conjunction_covariance_m2_xy" />
            <ArgumentRefEntry argumentRef="alert_conjunction_covariance_m2_xz" />
            <ArgumentRefEntry argumentRef="alert_conjunction_covariance_m2_yy" />
            <ArgumentRefEntry argumentRef="alert_conjunction_covariance_m2_yz" />
            <ArgumentRefEntry argumentRef="alert_conjunction_covariance_m2_zz" />
            <ArgumentRefEntry argumentRef="alert_conjunction_hbr_m" />
            <ArgumentRefEntry argumentRef="alert_pc_doubtful" />
            <ArgumentRefEntry argumentRef="alert_eclipses_known" />
            <ArgumentRefEntry argumentRef="alert_eclipses_0_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_0_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_1_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_1_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_2_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_2_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_3_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_3_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_4_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_4_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_5_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_5_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_6_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_6_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_7_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_7_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_8_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_8_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_9_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_9_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_10_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_10_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_11_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_11_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_12_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_12_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_13_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_13_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_14_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_14_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_15_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_15_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_16_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_16_end_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_17_start_s" />
            <ArgumentRefEntry argumentRef="alert_eclipses_17_end_s" />
            <ArgumentRefEntry argumentRef="curved" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_0" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_1" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_2" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_3" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_4" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_5" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_6" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_7" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_8" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_9" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_10" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_11" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_12" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_13" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_14" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_15" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_16" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_17" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_18" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_19" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_20" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_0" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_1" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_2" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_3" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_4" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_5" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_6" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_7" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_8" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_9" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_10" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_11" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_12" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_13" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_14" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_15" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_16" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_17" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_18" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_19" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_20" />
            <ArgumentRefEntry argumentRef="later_known_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_0_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_0_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_1_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_1_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_2_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_2_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_3_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_3_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_4_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_4_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_5_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_5_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_6_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_6_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_7_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_7_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_8_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_8_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_9_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_9_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_10_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_10_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_11_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_11_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_12_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_12_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_13_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_13_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_14_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_14_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_15_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_15_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_16_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_16_end_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_17_start_s" />
            <ArgumentRefEntry argumentRef="later_eclipses_17_end_s" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
        <DefaultSignificance consequenceLevel="critical" reasonForWarning="In active mode, a message can start a burn or cancel one." />
      </MetaCommand>
      <MetaCommand name="plan_2" shortDescription="Bench only: `plan`, with options and covariances.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="trial_conjunction_primary_position_m_x" argumentTypeRef="float64_m" />
          <Argument name="trial_conjunction_primary_position_m_y" argumentTypeRef="float64_m" />
          <Argument name="trial_conjunction_primary_position_m_z" argumentTypeRef="float64_m" />
          <Argument name="trial_conjunction_primary_velocity_m_s_x" argumentTypeRef="float64_m_s" />
          <Argument name="trial_conjunction_primary_velocity_m_s_y" argumentTypeRef="float64_m_s" />
          <Argument name="trial_conjunction_primary_velocity_m_s_z" argumentTypeRef="float64_m_s" />
          <Argument name="trial_conjunction_secondary_position_m_x" argumentTypeRef="float64_m" />
          <Argument name="trial_conjunction_secondary_position_m_y" argumentTypeRef="float64_m" />
          <Argument name="trial_conjunction_secondary_position_m_z" argumentTypeRef="float64_m" />
          <Argument name="trial_conjunction_secondary_velocity_m_s_x" argumentTypeRef="float64_m_s" />
          <Argument name="trial_conjunction_secondary_velocity_m_s_y" argumentTypeRef="float64_m_s" />
          <Argument name="trial_conjunction_secondary_velocity_m_s_z" argumentTypeRef="float64_m_s" />
          <Argument name="trial_conjunction_covariance_m2_xx" argumentTypeRef="float64_m2" />
          <Argument name="trial_conjunction_covariance_m2_xy" argumentTypeRef="float64_m2" />
          <Argument name="trial_conjunction_covariance_m2_xz" argumentTypeRef="float64_m2" />
          <Argument name="trial_conjunction_covariance_m2_yy" argumentTypeRef="float64_m2" />
          <Argument name="trial_conjunction_covariance_m2_yz" argumentTypeRef="float64_m2" />
          <Argument name="trial_conjunction_covariance_m2_zz" argumentTypeRef="float64_m2" />
          <Argument name="trial_conjunction_hbr_m" argumentTypeRef="float64_m" />
          <Argument name="trial_settings_accel_m_s2" argumentTypeRef="float64_m_s2_0_1" />
          <Argument name="trial_settings_miss_m" argumentTypeRef="float64_m_0_10000000000" />
          <Argument name="trial_settings_pc" argumentTypeRef="float64_0_1" />
          <Argument name="trial_settings_trigger_pc" argumentTypeRef="float64_0_1" />
          <Argument name="trial_settings_thrust_margin" argumentTypeRef="float64_0_1" />
          <Argument name="trial_settings_lead_s" argumentTypeRef="float64_s_0_1000000000000" />
          <Argument name="trial_settings_warm_up_s" argumentTypeRef="float64_s_0_86400" />
          <Argument name="trial_settings_horizon_orbits" argumentTypeRef="float64_orbits_0_16" />
          <Argument name="trial_settings_nodes_per_orbit" argumentTypeRef="int32_0_4096" />
          <Argument name="trial_settings_method" argumentTypeRef="Method" />
          <Argument name="trial_settings_pc_model" argumentTypeRef="PcModel" />
          <Argument name="trial_settings_dynamics" argumentTypeRef="Dynamics" />
          <Argument name="trial_settings_attitude" argumentTypeRef="Attitude" />
          <Argument name="trial_settings_whole_intervals" argumentTypeRef="boolean" initialValue="False" />
          <Argument name="trial_time_left_s" argumentTypeRef="float64_s" />
          <Argument name="options_curvature" argumentTypeRef="Curvature" />
          <Argument name="options_return_to" argumentTypeRef="ReturnTo" />
          <Argument name="options_return_orbits" argumentTypeRef="float64_orbits_0_16" />
          <Argument name="options_reserve_s" argumentTypeRef="float64_s_0_1000000000000" />
          <Argument name="options_max_slew_rad_s" argumentTypeRef="float64_rad_s_0_1000000000000" />
          <Argument name="covariances_primary_terms_0" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_1" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_2" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_3" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_4" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_5" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_6" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_7" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_8" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_9" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_10" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_11" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_12" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_13" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_14" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_15" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_16" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_17" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_18" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_19" argumentTypeRef="float64" />
          <Argument name="covariances_primary_terms_20" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_0" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_1" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_2" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_3" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_4" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_5" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_6" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_7" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_8" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_9" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_10" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_11" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_12" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_13" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_14" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_15" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_16" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_17" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_18" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_19" argumentTypeRef="float64" />
          <Argument name="covariances_secondary_terms_20" argumentTypeRef="float64" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="plan_2_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="027F" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="83" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="06" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="trial_conjunction_primary_position_m_x" />
            <ArgumentRefEntry argumentRef="trial_conjunction_primary_position_m_y" />
            <ArgumentRefEntry argumentRef="trial_conjunction_primary_position_m_z" />
            <ArgumentRefEntry argumentRef="trial_conjunction_primary_velocity_m_s_x" />
            <ArgumentRefEntry argumentRef="trial_conjunction_primary_velocity_m_s_y" />
            <ArgumentRefEntry argumentRef="trial_conjunction_primary_velocity_m_s_z" />
            <ArgumentRefEntry argumentRef="trial_conjunction_secondary_position_m_x" />
            <ArgumentRefEntry argumentRef="trial_conjunction_secondary_position_m_y" />
            <ArgumentRefEntry argumentRef="trial_conjunction_secondary_position_m_z" />
            <ArgumentRefEntry argumentRef="trial_conjunction_secondary_velocity_m_s_x" />
            <ArgumentRefEntry argumentRef="trial_conjunction_secondary_velocity_m_s_y" />
            <ArgumentRefEntry argumentRef="trial_conjunction_secondary_velocity_m_s_z" />
            <ArgumentRefEntry argumentRef="trial_conjunction_covariance_m2_xx" />
            <ArgumentRefEntry argumentRef="trial_conjunction_covariance_m2_xy" />
            <ArgumentRefEntry argumentRef="trial_conjunction_covariance_m2_xz" />
            <ArgumentRefEntry argumentRef="trial_conjunction_covariance_m2_yy" />
            <ArgumentRefEntry argumentRef="trial_conjunction_covariance_m2_yz" />
            <ArgumentRefEntry argumentRef="trial_conjunction_covariance_m2_zz" />
            <ArgumentRefEntry argumentRef="trial_conjunction_hbr_m" />
            <ArgumentRefEntry argumentRef="trial_settings_accel_m_s2" />
            <ArgumentRefEntry argumentRef="trial_settings_miss_m" />
            <ArgumentRefEntry argumentRef="trial_settings_pc" />
            <ArgumentRefEntry argumentRef="trial_settings_trigger_pc" />
            <ArgumentRefEntry argumentRef="trial_settings_thrust_margin" />
            <ArgumentRefEntry argumentRef="trial_settings_lead_s" />
            <ArgumentRefEntry argumentRef="trial_settings_warm_up_s" />
            <ArgumentRefEntry argumentRef="trial_settings_horizon_orbits" />
            <ArgumentRefEntry argumentRef="trial_settings_nodes_per_orbit" />
            <ArgumentRefEntry argumentRef="trial_settings_method" />
            <ArgumentRefEntry argumentRef="trial_settings_pc_model" />
            <ArgumentRefEntry argumentRef="trial_settings_dynamics" />
            <ArgumentRefEntry argumentRef="trial_settings_attitude" />
            <ArgumentRefEntry argumentRef="trial_settings_whole_intervals" />
            <ArgumentRefEntry argumentRef="trial_time_left_s" />
            <ArgumentRefEntry argumentRef="options_curvature" />
            <ArgumentRefEntry argumentRef="options_return_to" />
            <ArgumentRefEntry argumentRef="options_return_orbits" />
            <ArgumentRefEntry argumentRef="options_reserve_s" />
            <ArgumentRefEntry argumentRef="options_max_slew_rad_s" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_0" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_1" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_2" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_3" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_4" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_5" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_6" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_7" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_8" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_9" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_10" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_11" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_12" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_13" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_14" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_15" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_16" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_17" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_18" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_19" />
            <ArgumentRefEntry argumentRef="covariances_primary_terms_20" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_0" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_1" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_2" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_3" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_4" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_5" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_6" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_7" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_8" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_9" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_10" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_11" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_12" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_13" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_14" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_15" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_16" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_17" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_18" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_19" />
            <ArgumentRefEntry argumentRef="covariances_secondary_terms_20" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="forget" shortDescription="Drop a held event. Any veto on it stays.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="event" argumentTypeRef="uint32" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="forget_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001E" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="82" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="08" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="event" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
        <DefaultSignificance consequenceLevel="critical" reasonForWarning="The event is not dodged unless a message about it is sent again." />
      </MetaCommand>
      <MetaCommand name="report_message" shortDescription="Send the message that an event holds.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="event" argumentTypeRef="uint32" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="report_message_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001E" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="82" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="09" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="event" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="report_history" shortDescription="Send the history, oldest first, then `health`.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="report_history_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="001A" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="82" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="0A" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="set_faults" shortDescription="Bench only: how the simulated thruster fails.">
        <BaseMetaCommand metaCommandRef="telecommand" />
        <ArgumentList>
          <Argument name="sequence" argumentTypeRef="uint14" initialValue="0" />
          <Argument name="counter" argumentTypeRef="uint32" initialValue="0" />
          <Argument name="thrust_error" argumentTypeRef="float64" />
          <Argument name="dropout_count" argumentTypeRef="uint8_0_32" />
          <Argument name="dropouts_0_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_0_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_1_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_1_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_2_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_2_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_3_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_3_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_4_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_4_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_5_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_5_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_6_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_6_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_7_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_7_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_8_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_8_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_9_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_9_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_10_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_10_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_11_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_11_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_12_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_12_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_13_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_13_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_14_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_14_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_15_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_15_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_16_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_16_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_17_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_17_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_18_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_18_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_19_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_19_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_20_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_20_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_21_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_21_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_22_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_22_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_23_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_23_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_24_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_24_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_25_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_25_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_26_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_26_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_27_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_27_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_28_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_28_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_29_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_29_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_30_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_30_end_us" argumentTypeRef="time" />
          <Argument name="dropouts_31_start_us" argumentTypeRef="time" />
          <Argument name="dropouts_31_end_us" argumentTypeRef="time" />
          <Argument name="tag" argumentTypeRef="bytes16" initialValue="00000000000000000000000000000000" />
          <Argument name="crc" argumentTypeRef="uint16" initialValue="0" />
        </ArgumentList>
        <CommandContainer name="set_faults_packet">
          <EntryList>
            <FixedValueEntry name="packet_id" binaryValue="18B5" sizeInBits="16" />
            <FixedValueEntry name="unsegmented" binaryValue="03" sizeInBits="2" />
            <ArgumentRefEntry argumentRef="sequence" />
            <FixedValueEntry name="length" binaryValue="0223" sizeInBits="16" />
            <FixedValueEntry name="version_and_flags" binaryValue="29" sizeInBits="8" />
            <FixedValueEntry name="service" binaryValue="83" sizeInBits="8" />
            <FixedValueEntry name="subtype" binaryValue="07" sizeInBits="8" />
            <FixedValueEntry name="source" binaryValue="0000" sizeInBits="16" />
            <ArgumentRefEntry argumentRef="counter" />
            <ArgumentRefEntry argumentRef="thrust_error" />
            <ArgumentRefEntry argumentRef="dropout_count" />
            <ArgumentRefEntry argumentRef="dropouts_0_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_0_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_1_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_1_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_2_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_2_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_3_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_3_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_4_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_4_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_5_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_5_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_6_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_6_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_7_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_7_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_8_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_8_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_9_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_9_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_10_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_10_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_11_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_11_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_12_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_12_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_13_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_13_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_14_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_14_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_15_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_15_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_16_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_16_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_17_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_17_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_18_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_18_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_19_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_19_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_20_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_20_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_21_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_21_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_22_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_22_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_23_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_23_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_24_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_24_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_25_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_25_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_26_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_26_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_27_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_27_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_28_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_28_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_29_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_29_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_30_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_30_end_us" />
            <ArgumentRefEntry argumentRef="dropouts_31_start_us" />
            <ArgumentRefEntry argumentRef="dropouts_31_end_us" />
            <ArgumentRefEntry argumentRef="tag" />
            <ArgumentRefEntry argumentRef="crc" />
          </EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
