unit_tests:
  - name: hubs_are_summed_unless_one_is_absent_or_the_total_is_posted
    description: ZP26 starts at 20:15 and is missed at 20:30. At 20:45 the total wins over a hub.
    model: stg_oasis_forecasts
    given:
      - input: source('raw', 'oasis_readings')
        format: csv
        rows: |
          baa,interval_start,report,run,kind,hub,mw,is_superseded
          CISO,2025-07-01 20:00:00+00,SLD_FCST,FMM,,,30000,false
          CISO,2025-07-01 20:00:00+00,SLD_FCST,FMM,,,99999,true
          CISO,2025-07-01 20:00:00+00,SLD_REN_FCST,FMM,SOLAR,NP15,-3,false
          CISO,2025-07-01 20:00:00+00,SLD_REN_FCST,FMM,WIND,NP15,0.1,false
          CISO,2025-07-01 20:00:00+00,SLD_REN_FCST,FMM,WIND,SP15,0.2,false
          CISO,2025-07-01 20:15:00+00,SLD_REN_FCST,FMM,WIND,NP15,10,false
          CISO,2025-07-01 20:15:00+00,SLD_REN_FCST,FMM,WIND,SP15,20,false
          CISO,2025-07-01 20:15:00+00,SLD_REN_FCST,FMM,WIND,ZP26,4,false
          CISO,2025-07-01 20:30:00+00,SLD_REN_FCST,FMM,WIND,NP15,10,false
          CISO,2025-07-01 20:30:00+00,SLD_REN_FCST,FMM,WIND,SP15,20,false
          CISO,2025-07-01 20:45:00+00,SLD_REN_FCST,FMM,WIND,NP15,100,false
          CISO,2025-07-01 20:45:00+00,SLD_REN_FCST,FMM,WIND,,900,false
    expect:
      format: csv
      rows: |
        interval_start,load_mw,solar_mw,wind_mw
        2025-07-01 20:00:00+00,30000,-3,0.3
        2025-07-01 20:15:00+00,,,34
        2025-07-01 20:30:00+00,,,
        2025-07-01 20:45:00+00,,,900

  - name: a_run_has_the_last_load_forecast_before_it
    description: >
      The hour from 20:00 has its runs at 18:45 and 19:05. PACE has 15-minute forecasts and PSEI an
      hourly one. NEVP's were downloaded between the runs.
    model: stg_oasis_forecasts
    given:
      - input: source('raw', 'oasis_readings')
        format: csv
        rows: |
          baa,interval_start,report,kind,issued_at,published_at,mw,is_superseded
          PACE,2025-07-01 20:30:00+00,SLD_SF_EVAL_DMD_FCST,15MIN,2025-07-01 18:00:00+00,,1,false
          PACE,2025-07-01 20:30:00+00,SLD_SF_EVAL_DMD_FCST,15MIN,2025-07-01 18:40:00+00,,2,false
          PACE,2025-07-01 20:30:00+00,SLD_SF_EVAL_DMD_FCST,15MIN,2025-07-01 19:00:00+00,,3,false
          PACE,2025-07-01 20:30:00+00,SLD_SF_EVAL_DMD_FCST,HOURLY,2025-07-01 19:02:00+00,,4,false
          PACE,2025-07-01 20:30:00+00,SLD_SF_EVAL_DMD_FCST,15MIN,2025-07-01 19:15:00+00,,5,false
          PSEI,2025-07-01 20:30:00+00,SLD_SF_EVAL_DMD_FCST,HOURLY,2025-07-01 19:00:00+00,,6,false
          NEVP,2025-07-01 20:30:00+00,SLD_SF_EVAL_DMD_FCST,15MIN,2025-07-01 18:40:00+00,2025-07-01 18:50:00+00,7,false
          PACW,2025-07-01 20:30:00+00,SLD_ADV_FCST,,2025-07-01 20:15:00+00,,8,false
          PACW,2025-07-01 20:30:00+00,SLD_ADV_FCST,,2025-07-01 20:00:00+00,,9,false
    expect:
      format: csv
      rows: |
        baa,run,load_mw,is_load_hourly
        PACE,T-75,2,false
        PACE,T-55,3,false
        PSEI,T-55,6,true
        NEVP,T-75,7,false
        PACW,FMM_ADVISORY,8,false

  - name: transfers_are_net_imports_and_a_tie_counts_once
    description: >
      PACE lacks tie B at 20:15, and has a total at 20:30. Two sources give one tie of NEVP, which
      agree, of AZPS, where one is later, and of IPCO, where they differ.
    model: stg_oasis_posted_transfers
    given:
      - input: source('raw', 'oasis_readings')
        format: csv
        rows: |
          baa,interval_start,report,run,kind,tie,layout,mw,published_at,source_file,is_superseded
          PACE,2025-07-01 20:00:00+00,ENE_EIM_TRANSFER_TIE,FMM,I,A,by direction,100,,a,false
          PACE,2025-07-01 20:00:00+00,ENE_EIM_TRANSFER_TIE,FMM,E,A,by direction,30,,a,false
          PACE,2025-07-01 20:00:00+00,ENE_EIM_TRANSFER_TIE,FMM,E,B,by direction,5,,a,false
          PACE,2025-07-01 20:15:00+00,ENE_EIM_TRANSFER_TIE,FMM,I,A,by direction,100,,a,false
          PACE,2025-07-01 20:15:00+00,ENE_EIM_TRANSFER_TIE,FMM,E,A,by direction,30,,a,false
          PACE,2025-07-01 20:30:00+00,ENE_EIM_TRANSFER_TIE,FMM,I,A,by direction,100,,a,false
          PACE,2025-07-01 20:30:00+00,ENE_EIM_TRANSFER,FMM,,,,250,,a,false
          NEVP,2025-07-01 20:00:00+00,ENE_EIM_TRANSFER_TIE,FMM,I,A,by direction,400,,a,false
          NEVP,2025-07-01 20:00:00+00,ENE_EIM_TRANSFER_TIE,FMM,E,A,by direction,100,,a,false
          NEVP,2025-07-01 20:00:00+00,ENE_EIM_TRANSFER_TIE,FMM,E,A,net,-300,,b,false
          AZPS,2025-07-01 20:00:00+00,ENE_EIM_TRANSFER_TIE,FMM,I,A,by direction,1,2025-07-02,a,false
          AZPS,2025-07-01 20:00:00+00,ENE_EIM_TRANSFER_TIE,FMM,E,A,net,-2,2025-07-03,b,false
          IPCO,2025-07-01 20:00:00+00,ENE_EIM_TRANSFER_TIE,FMM,I,A,by direction,1,2025-07-02,a,false
          IPCO,2025-07-01 20:00:00+00,ENE_EIM_TRANSFER_TIE,FMM,E,A,net,-2,,b,false
    expect:
      format: csv
      rows: |
        baa,interval_start,transfer_mw,dispute
        PACE,2025-07-01 20:00:00+00,65,
        PACE,2025-07-01 20:15:00+00,,
        PACE,2025-07-01 20:30:00+00,-250,
        NEVP,2025-07-01 20:00:00+00,300,
        AZPS,2025-07-01 20:00:00+00,2,
        IPCO,2025-07-01 20:00:00+00,,"tie A imports 1.0 in a, but 2.0 in b"

  - name: the_final_runs_base_transfer_is_added_where_it_is_known
    model: stg_oasis_transfers
    given: &transfers
      - input: ref('stg_oasis_posted_transfers')
        format: sql
        rows: |
          select baa, timestamptz '2025-07-01 20:05:00+00' as interval_start, 'RTD' as market,
              -250.0::double as transfer_mw
          from (values ('PACE'), ('NEVP')) as areas (baa)
      - input: ref('dim_intervals')
        rows:
          - {interval_start: "2025-07-01 20:05:00+00", fmm_interval_start: "2025-07-01 20:00:00+00"}
      - input: ref('stg_base_schedules')
        format: csv
        rows: |
          baa,interval_start,run,base_transfer_mw
          PACE,2025-07-01 20:00:00+00,T-40,100
          PACE,2025-07-01 20:00:00+00,T-55,90
          NEVP,2025-07-01 20:00:00+00,T-55,90
    expect:
      rows:
        - {baa: PACE, net_transfer_mw: -150, transfer_without_base_mw: null}
        - {baa: NEVP, net_transfer_mw: null, transfer_without_base_mw: -250}

  - name: no_base_transfer_is_added_where_oasis_is_said_to_include_it
    model: stg_oasis_transfers
    overrides:
      vars: {oasis_transfers_include_base: true}
    given: *transfers
    expect:
      rows:
        - {baa: PACE, net_transfer_mw: -250, transfer_without_base_mw: null}
        - {baa: NEVP, net_transfer_mw: -250, transfer_without_base_mw: null}

  - name: a_posted_limit_is_turned_to_net_imports
    description: PACW's limit on imports forces an export.
    model: stg_oasis_limits
    given:
      - input: source('raw', 'oasis_readings')
        format: csv
        rows: |
          baa,report,run,kind,mw,is_superseded
          NEVP,ENE_EIM_TRANSFER_LIMITS,FMM,IMPORT,-400,false
          NEVP,ENE_EIM_TRANSFER_LIMITS,RTD,EXPORT,60,false
          PACW,ENE_EIM_TRANSFER_LIMITS,RTD,IMPORT,380,false
          PACE,ENE_EIM_TRANSFER,RTD,,1,false
    expect:
      rows:
        - {baa: NEVP, market: FMM, direction: up, limit_mw: 400}
        - {baa: NEVP, market: RTD, direction: down, limit_mw: -60}
        - {baa: PACW, market: RTD, direction: up, limit_mw: -380}

  - name: the_flexibility_inputs_make_one_row
    model: stg_oasis_requirements
    given:
      - input: source('raw', 'oasis_readings')
        format: csv
        rows: |
          report,run,kind,item,mw,is_superseded
          ENE_EIM_FLEX_RAMP_INPUT,T-40,UP,FLEX_RAMP_REQ_MW,265,false
          ENE_EIM_FLEX_RAMP_INPUT,T-40,UP,DIVERSITY_BENEFIT_UC,180,false
          ENE_EIM_FLEX_RAMP_INPUT,T-40,UP,NET_IMPORT_CAPABILITY,150,false
          ENE_EIM_FLEX_RAMP_INPUT,T-40,UP,NET_EXPORT_CAPABILITY,700,false
          ENE_EIM_FLEX_RAMP_INPUT,T-40,UP,CREDIT,50,false
          ENE_EIM_FLEX_RAMP_INPUT,T-40,DOWN,FLEX_RAMP_REQ_MW,-20,false
    expect:
      format: csv
      rows: |
        direction,requirement_mw,net_uncertainty_mw,net_import_capability_mw,net_export_capability_mw,credit_mw
        up,265,180,150,700,50
        down,-20,,,,

  - name: an_areas_ramping_requirement_is_a_magnitude
    model: stg_oasis_uncertainty
    given:
      - &requirements
        input: source('raw', 'oasis_readings')
        format: csv
        rows: |
          baa,interval_start,report,run,kind,mw,is_superseded
          PACE,2025-07-01 20:00:00+00,ENE_FLEX_RAMP_REQT,FMM,DOWN,-250,false
          EIM_AREA,2025-07-01 20:00:00+00,ENE_FLEX_RAMP_REQT,FMM,DOWN,-1400,false
    expect:
      rows: [{baa: PACE, run: FMM, direction: down, uncertainty_mw: 250}]

  - name: the_pass_groups_requirement_is_kept_apart
    model: stg_reported_pass_group
    given:
      - *requirements
      - {input: "ref('dim_intervals')", rows: [{interval_start: "2025-07-01 20:00:00+00"}]}
    expect:
      rows: [{direction: down, uncertainty_mw: 1400}]
