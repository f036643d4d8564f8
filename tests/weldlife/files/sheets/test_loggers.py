"""Synthetic files in the layouts of loggers and testing machines. Values compare exactly."""

import pytest

from weldlife.files.sheets import Quantity

LOAD = Quantity("load", "force", ("force", "axial force"))
AREA = Quantity("area", "area")
STRESS = Quantity("stress", "stress", default_unit="MPa")

CAMPBELL = """"TOA5","bridge","CR6","17","CR6.Std.9","CPU:a.cr6","512","Fast"
"TIMESTAMP","RECORD","Force","Battery","Air","Wind"
"TS","RN","kN","Volts","Deg C","knots"
"","","Smp","Min","Avg","Max"
"2024-05-01 08:00:00",0,1.5,12.1,20,3
"2024-05-01 08:00:01",1,-2,12.1,20,3
"2024-05-01 08:00:02",2,30,12.1,"NAN",3
"""
CATMAN = """HBM_CATMAN_DATAFILE_40

01.05.2024
08:00
CHANNELS: 2
SEPARATOR: 9
MAXLINES: 3

Time  1 - default sample rate CH=1\tForce CH=2
s\tkN
T0 =01.05.24 08:00:00\tT0 =01.05.24 08:00:00
dt =20 ms\tdt =20 ms
-\t-
Time from sample rate\tLoad cell 50 kN

0,00\t1,5\t
0,02\t-2\t
0,04\t30\t
"""
LABVIEW_TOP = """LabVIEW Measurement\t
Writer_Version\t2
Separator\tTab
Date\t2024/05/01
***End_of_Header***\t
\t
"""
LABVIEW_SEGMENT = """Channels\t2\t\t
Samples\t3\t3\t
Date\t2024/05/01\t2024/05/01\t
Y_Unit_Label\tkN\tVolts\t
X_Dimension\tTime\tTime\t
X0\t0.0000E+0\t0.0000E+0\t
Delta_X\t0.5\t0.5\t
***End_of_Header***\t\t\t
X_Value\tForce_0\tVoltage\tComment
{t}\t1.5\t0.1
{t}\t-2.0\t0.2
{t}\t30.0\t0.3
"""
LABVIEW_ONE_CHANNEL = """Channels\t1\t
Samples\t3\t
Y_Unit_Label\tkN\t
Delta_X\t0.5\t
***End_of_Header***\t\t
X_Value\tForce\tComment
\t1.5
\t-2.0
\t30.0
"""
INSTRON = """Results Table 1
,Maximum Force,Modulus
,(kN),(GPa)
"1","30.0","205.1"

Time,Displacement,Force,Tensile strain (Strain 1)
(s),(mm),(kN),(%)
"0.0","0.0","1.5","0.0"
"0.1","0.1","-2.0","0.1"
"0.2","0.2","30.0","0.2"
"""
MTS_TOP = "MTS793|MPT|ENU|1|2|.|/|:|1|0|0|A\n\n"
MTS_BLOCK = """Data Acquisition\t\t\tTime:\t{t}\ts\t5/1/2024 8:00:0{t} AM
Running Time\tAxial Displacement\tAxial Force
s\tmm\tkN
0.0\t0.1\t1.5
0.1\t0.2\t-2
0.2\t0.3\t30

"""
ZWICK = """"Area";{area};"mm²"
"Prüfer";""
"Zeit";"Force"
"s";"kN"
0;1,5
0,1;-2
0,2;30
"""
PAGE = "Rig 4\nPage {n}\n\nTime (s)  Axial force (kN)\n--------  ---\n0  1.5\n1  -2\n2  30\n\f"
VALUES = [1500, -2000, 30000]


@pytest.mark.parametrize(
    "text",
    [
        CAMPBELL,
        CATMAN,
        LABVIEW_TOP + LABVIEW_SEGMENT.format(t="0.5"),
        LABVIEW_TOP + LABVIEW_SEGMENT.format(t=""),
        LABVIEW_TOP + LABVIEW_ONE_CHANNEL,
        MTS_TOP + MTS_BLOCK.format(t=1),
        ZWICK.format(area=50),
    ],
)
def test_layouts(read, text):
    sheet = read(text)
    assert sheet.numbers(LOAD).tolist() == VALUES
    assert not sheet.warnings


def test_a_table_of_results_above_the_data_is_passed_over_and_named(read):
    sheet = read(INSTRON)
    assert sheet.numbers(LOAD).tolist() == VALUES
    assert sheet.numbers(Quantity("tensile strain", "strain")).tolist() == [0, 0.001, 0.002]
    assert sheet.warnings == (
        "table.csv: row 4 ('1 30.0 205.1') was taken as another table, not as data",
    )


def test_header_row_reaches_units_further_down(read):
    text = "t,Force\nclock,cell A\ns,kN\n\n0,1.5\n1,-2\n2,30\n"
    assert read(text, header_row=1).numbers(LOAD).tolist() == VALUES
    assert read(CAMPBELL, header_row=2).numbers(LOAD).tolist() == VALUES


def test_a_row_below_the_units_that_may_be_data_is_named(read):
    top, rest = "t,Force\ns,kN\n", "0,1.5\n1,-2\n"
    assert "row 3 ('lost lost') was taken as header" in read(f"{top}lost,lost\n{rest}").warnings[0]
    with pytest.raises(ValueError, match=r"row 3, column 2.*'~7' is not a number"):
        read(f"{top}~0,~7\n{rest}").numbers(LOAD)


@pytest.mark.parametrize(
    "text", ["Time,Stress\ns,tsi\n0,1\n", LABVIEW_TOP + LABVIEW_ONE_CHANNEL.replace("kN", "Volts")]
)
def test_an_unknown_unit_of_a_channel_is_not_taken_for_the_default(read, text):
    with pytest.raises(ValueError, match="is not a known unit of stress"):
        read(text, columns={"stress": 2}).numbers(STRESS)


@pytest.mark.parametrize(
    "text",
    [
        CAMPBELL * 3,
        CATMAN * 3,
        LABVIEW_TOP + LABVIEW_SEGMENT.format(t="0.5") * 3,
        LABVIEW_TOP + LABVIEW_SEGMENT.format(t="") * 3,
        LABVIEW_TOP + LABVIEW_ONE_CHANNEL * 3,
        MTS_TOP + "".join(MTS_BLOCK.format(t=t) for t in (1, 2, 3)),
        ZWICK.format(area=50) * 3,
        "".join(PAGE.format(n=n) for n in (1, 2, 3)),
        "\ufeffforce_kN\n1.5\n-2\n30\nEnd of file\n" * 3,
    ],
)
def test_blocks_under_a_repeated_header_are_joined(read, text):
    sheet = read(text)
    assert sheet.numbers(LOAD).tolist() == VALUES * 3
    assert "the 3 blocks were joined" in sheet.warnings[-1]


def test_blocks_that_differ_are_refused(read):
    with pytest.raises(ValueError, match="row 1 and row 8 give different values of area"):
        read(ZWICK.format(area=50) + ZWICK.format(area=60)).preamble(AREA)
    with pytest.raises(ValueError, match="row 12 does not repeat the units of row 3"):
        read(LABVIEW_ONE_CHANNEL + LABVIEW_ONE_CHANNEL.replace("kN", "N"))


def test_data_that_look_like_the_preamble_are_kept_before_a_repeat(read):
    block = "Sample 9\nname,t,load_kN\nSample 1,0,1.5\nSample 2,1,-2\nSample 3,2,30\n"
    assert read(block * 2).numbers(LOAD).tolist() == VALUES * 2
