<?xml version="1.0" encoding="UTF-8"?>
<!-- A synthetic problem in the ITC2019 format. Its courses, rooms and students are made up. -->
<problem name="synthetic-sections" nrDays="7" nrWeeks="6" slotsPerDay="288">
  <optimization time="2" room="1" distribution="5" student="3"/>
  <rooms>
    <room id="Hall" capacity="20">
      <unavailable days="1000000" start="96" length="24" weeks="111111"/>
    </room>
    <room id="A1" capacity="10"/>
    <room id="A2" capacity="6"/>
    <room id="B1" capacity="8">
      <travel room="Hall" value="3"/>
      <travel room="A1" value="3"/>
      <travel room="A2" value="3"/>
    </room>
    <room id="Lab" capacity="4">
      <travel room="B1" value="2"/>
      <unavailable days="0000100" start="144" length="144" weeks="000011"/>
    </room>
  </rooms>
  <courses>
    <course id="MATH">
      <config id="MATH-1">
        <subpart id="MATH-lec">
          <class id="MATH-L1" limit="8">
            <room id="Hall" penalty="0"/>
            <room id="A1" penalty="2"/>
            <time days="1010000" start="108" length="15" weeks="111111" penalty="0"/>
            <time days="0101000" start="108" length="15" weeks="111111" penalty="2"/>
            <time days="1010000" start="124" length="15" weeks="111111" penalty="1"/>
            <time days="0101000" start="168" length="15" weeks="111111" penalty="4"/>
          </class>
          <class id="MATH-L2" limit="8">
            <room id="Hall" penalty="0"/>
            <room id="A1" penalty="2"/>
            <time days="1010000" start="108" length="15" weeks="111111" penalty="2"/>
            <time days="0101000" start="108" length="15" weeks="111111" penalty="0"/>
            <time days="1010000" start="124" length="15" weeks="111111" penalty="1"/>
            <time days="0101000" start="168" length="15" weeks="111111" penalty="4"/>
          </class>
        </subpart>
        <subpart id="MATH-tut">
          <class id="MATH-T1" limit="4" parent="MATH-L1">
            <room id="A1" penalty="0"/>
            <room id="A2" penalty="0"/>
            <room id="B1" penalty="1"/>
            <time days="1000000" start="168" length="10" weeks="111111" penalty="0"/>
            <time days="0100000" start="132" length="10" weeks="111111" penalty="0"/>
            <time days="0000100" start="108" length="10" weeks="111111" penalty="2"/>
          </class>
          <class id="MATH-T2" limit="4" parent="MATH-L1">
            <room id="A1" penalty="0"/>
            <room id="A2" penalty="0"/>
            <room id="B1" penalty="1"/>
            <time days="0010000" start="168" length="10" weeks="111111" penalty="0"/>
            <time days="0001000" start="132" length="10" weeks="111111" penalty="1"/>
            <time days="0000100" start="120" length="10" weeks="111111" penalty="2"/>
          </class>
          <class id="MATH-T3" limit="4" parent="MATH-L2">
            <room id="A1" penalty="0"/>
            <room id="A2" penalty="0"/>
            <room id="B1" penalty="1"/>
            <time days="1000000" start="168" length="10" weeks="111111" penalty="0"/>
            <time days="0100000" start="132" length="10" weeks="111111" penalty="0"/>
            <time days="0000100" start="108" length="10" weeks="111111" penalty="2"/>
          </class>
          <class id="MATH-T4" limit="4" parent="MATH-L2">
            <room id="A1" penalty="0"/>
            <room id="A2" penalty="0"/>
            <room id="B1" penalty="1"/>
            <time days="0010000" start="168" length="10" weeks="111111" penalty="0"/>
            <time days="0001000" start="132" length="10" weeks="111111" penalty="1"/>
            <time days="0000100" start="120" length="10" weeks="111111" penalty="2"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="PHYS">
      <config id="PHYS-1">
        <subpart id="PHYS-lec">
          <class id="PHYS-L1" limit="10">
            <room id="Hall" penalty="0"/>
            <room id="A1" penalty="2"/>
            <time days="1010000" start="108" length="15" weeks="111111" penalty="0"/>
            <time days="0101000" start="108" length="15" weeks="111111" penalty="1"/>
            <time days="1010000" start="124" length="15" weeks="111111" penalty="1"/>
            <time days="0101000" start="168" length="15" weeks="111111" penalty="4"/>
          </class>
        </subpart>
        <subpart id="PHYS-lab">
          <class id="PHYS-P1" limit="4">
            <room id="Lab" penalty="0"/>
            <time days="0010000" start="180" length="22" weeks="101010" penalty="0"/>
            <time days="0010000" start="180" length="22" weeks="010101" penalty="0"/>
            <time days="0000100" start="156" length="22" weeks="101010" penalty="3"/>
          </class>
          <class id="PHYS-P2" limit="4">
            <room id="Lab" penalty="0"/>
            <time days="0010000" start="180" length="22" weeks="101010" penalty="0"/>
            <time days="0010000" start="180" length="22" weeks="010101" penalty="0"/>
            <time days="0000100" start="156" length="22" weeks="101010" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="PROG">
      <config id="PROG-campus">
        <subpart id="PROG-lec">
          <class id="PROG-L1" limit="6">
            <room id="Hall" penalty="0"/>
            <room id="A1" penalty="2"/>
            <time days="1010000" start="108" length="15" weeks="111111" penalty="1"/>
            <time days="0101000" start="108" length="15" weeks="111111" penalty="0"/>
            <time days="1010000" start="124" length="15" weeks="111111" penalty="1"/>
            <time days="0101000" start="168" length="15" weeks="111111" penalty="4"/>
          </class>
        </subpart>
        <subpart id="PROG-lab">
          <class id="PROG-P1" limit="3" parent="PROG-L1">
            <room id="Lab" penalty="0"/>
            <time days="1000000" start="168" length="10" weeks="111111" penalty="0"/>
            <time days="0100000" start="132" length="10" weeks="111111" penalty="0"/>
            <time days="0000100" start="108" length="10" weeks="111111" penalty="2"/>
          </class>
          <class id="PROG-P2" limit="3" parent="PROG-L1">
            <room id="Lab" penalty="0"/>
            <time days="0010000" start="168" length="10" weeks="111111" penalty="0"/>
            <time days="0001000" start="132" length="10" weeks="111111" penalty="1"/>
            <time days="0000100" start="120" length="10" weeks="111111" penalty="2"/>
          </class>
        </subpart>
      </config>
      <config id="PROG-online">
        <subpart id="PROG-web">
          <class id="PROG-W1" limit="4" room="false">
            <time days="0100000" start="216" length="18" weeks="111111" penalty="0"/>
            <time days="0001000" start="216" length="18" weeks="111111" penalty="1"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="HIST">
      <config id="HIST-1">
        <subpart id="HIST-lec">
          <class id="HIST-L1" limit="8">
            <room id="B1" penalty="0"/>
            <room id="Hall" penalty="3"/>
            <time days="1010000" start="108" length="15" weeks="111111" penalty="0"/>
            <time days="0101000" start="108" length="15" weeks="111111" penalty="0"/>
            <time days="1010000" start="124" length="15" weeks="111111" penalty="1"/>
            <time days="0101000" start="168" length="15" weeks="111111" penalty="4"/>
          </class>
        </subpart>
        <subpart id="HIST-sem">
          <class id="HIST-S1" limit="3">
            <room id="A1" penalty="0"/>
            <room id="A2" penalty="0"/>
            <room id="B1" penalty="1"/>
            <time days="1000000" start="168" length="10" weeks="111111" penalty="0"/>
            <time days="0100000" start="132" length="10" weeks="111111" penalty="0"/>
            <time days="0000100" start="108" length="10" weeks="111111" penalty="2"/>
          </class>
          <class id="HIST-S2" limit="3">
            <room id="A1" penalty="0"/>
            <room id="A2" penalty="0"/>
            <room id="B1" penalty="1"/>
            <time days="0010000" start="168" length="10" weeks="111111" penalty="0"/>
            <time days="0001000" start="132" length="10" weeks="111111" penalty="1"/>
            <time days="0000100" start="120" length="10" weeks="111111" penalty="2"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="WRIT">
      <config id="WRIT-1">
        <subpart id="WRIT-intro">
          <class id="WRIT-I1" limit="8">
            <room id="Hall" penalty="0"/>
            <room id="A1" penalty="2"/>
            <time days="1000000" start="192" length="12" weeks="100000" penalty="0"/>
            <time days="0100000" start="192" length="12" weeks="010000" penalty="0"/>
          </class>
        </subpart>
        <subpart id="WRIT-shop">
          <class id="WRIT-S1" limit="3">
            <room id="A1" penalty="0"/>
            <room id="A2" penalty="0"/>
            <room id="B1" penalty="1"/>
            <time days="1000000" start="192" length="12" weeks="011111" penalty="0"/>
            <time days="0001000" start="192" length="12" weeks="011111" penalty="1"/>
          </class>
          <class id="WRIT-S2" limit="3">
            <room id="A1" penalty="0"/>
            <room id="A2" penalty="0"/>
            <room id="B1" penalty="1"/>
            <time days="1000000" start="192" length="12" weeks="011111" penalty="0"/>
            <time days="0001000" start="192" length="12" weeks="011111" penalty="1"/>
          </class>
        </subpart>
      </config>
    </course>
  </courses>
  <distributions>
    <distribution type="SameAttendees" required="true">
      <class id="MATH-L1"/><class id="MATH-L2"/><class id="PHYS-L1"/>
    </distribution>
    <distribution type="SameAttendees" required="true">
      <class id="HIST-L1"/><class id="HIST-S1"/><class id="HIST-S2"/>
    </distribution>
    <distribution type="NotOverlap" required="true">
      <class id="MATH-T1"/><class id="MATH-T2"/><class id="MATH-T3"/><class id="MATH-T4"/>
    </distribution>
    <distribution type="Precedence" required="true">
      <class id="WRIT-I1"/><class id="WRIT-S1"/>
    </distribution>
    <distribution type="Precedence" penalty="1">
      <class id="PROG-L1"/><class id="PROG-P1"/><class id="PROG-P2"/>
    </distribution>
    <distribution type="SameRoom" penalty="1">
      <class id="MATH-L1"/><class id="MATH-L2"/>
    </distribution>
    <distribution type="DifferentWeeks" penalty="2">
      <class id="PHYS-P1"/><class id="PHYS-P2"/>
    </distribution>
    <distribution type="SameDays" penalty="1">
      <class id="MATH-L1"/><class id="PHYS-L1"/>
    </distribution>
    <distribution type="MinGap(6)" penalty="1">
      <class id="PROG-L1"/><class id="HIST-L1"/>
    </distribution>
    <distribution type="WorkDay(72)" penalty="2">
      <class id="HIST-L1"/><class id="HIST-S1"/><class id="HIST-S2"/>
    </distribution>
    <distribution type="MaxDays(3)" penalty="1">
      <class id="MATH-L1"/><class id="MATH-T1"/><class id="MATH-T2"/>
    </distribution>
    <distribution type="MaxDayLoad(24)" penalty="1">
      <class id="MATH-L1"/><class id="MATH-L2"/><class id="PHYS-L1"/>
    </distribution>
    <distribution type="MaxBreaks(0,12)" penalty="1">
      <class id="PROG-L1"/><class id="PROG-P1"/><class id="PROG-P2"/>
    </distribution>
    <distribution type="MaxBlock(30,6)" penalty="2">
      <class id="MATH-L1"/><class id="MATH-L2"/><class id="PHYS-L1"/>
    </distribution>
  </distributions>
  <students>
    <student id="s1"><course id="MATH"/><course id="PHYS"/><course id="PROG"/></student>
    <student id="s2"><course id="MATH"/><course id="PHYS"/><course id="PROG"/></student>
    <student id="s3"><course id="MATH"/><course id="PHYS"/><course id="PROG"/></student>
    <student id="s4"><course id="MATH"/><course id="PHYS"/><course id="PROG"/></student>
    <student id="s5"><course id="MATH"/><course id="PHYS"/><course id="WRIT"/></student>
    <student id="s6"><course id="MATH"/><course id="PHYS"/><course id="WRIT"/></student>
    <student id="s7"><course id="MATH"/><course id="PROG"/><course id="HIST"/></student>
    <student id="s8"><course id="MATH"/><course id="PROG"/><course id="HIST"/></student>
    <student id="s9"><course id="MATH"/><course id="PROG"/><course id="HIST"/></student>
    <student id="s10"><course id="MATH"/><course id="HIST"/><course id="WRIT"/></student>
    <student id="s11"><course id="MATH"/><course id="HIST"/><course id="WRIT"/></student>
    <student id="s12"><course id="PROG"/><course id="WRIT"/></student>
  </students>
</problem>
