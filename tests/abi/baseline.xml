<abi-corpus version='2.1'>
  <elf-variable-symbols>
    <elf-symbol name='codes' size='4' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='flags' size='4' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_add_binding' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_add_diagnosis' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_add_flags' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_add_note' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_advance' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_builtin_name' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_close' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_connect' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_connect_volts' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_enable_checks' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_expect' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_feed' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_feed_pin' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_feed_volts' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_find_pin' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_find_rule' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_finish' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_force_fail_flag' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_format_report' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_format_violation' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_free' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_binding' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_bit_name' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_diagnosis' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_example' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_frame_record' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_info' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_mode' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_note' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_option' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_output' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_pin' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_register' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_rule' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_summary' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_transfer' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_get_verdict' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_hash_frame' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_mark_interrupted' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_on_frame' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_on_violation' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_open' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_parse_time' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_parse_volts' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_read_png' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_read_register' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_require' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_set' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_set_sample_period' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_set_volt_accuracy' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_set_window' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_status_name' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_tie' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_verdict_name' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_version' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_waive' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_watch_frames' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_write_frames' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_write_png' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_write_report' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim__panelsim_write_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_format_wrapper' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_gen_cancel' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_gen_close' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_gen_feed' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_gen_get_info' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_gen_open' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_gen_set' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_gen_set_picture' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_gen_write' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_gen_write_to' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_import_device_tree' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_nearest_name' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_add_trace' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_cancel' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_close' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_find_option' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_finish' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_get_option' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_get_panel' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_get_printed_report' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_list_signals' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_on_progress' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_open' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_run' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_replay_set' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_suite_add' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_suite_close' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_suite_format_junit' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_suite_get_coverage' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_suite_get_vector' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_suite_open' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_suite_run' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_suite_shard' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_trace_close' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_trace_count_changes' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_trace_get_info' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_trace_get_signal' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_trace_get_warning' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_trace_open' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_trace_read' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='panelsim_trace__panelsim_trace_select' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-variable-symbols>
  <abi-instr address-size='64' path='interface.c' language='LANG_C11'>
    <type-decl name='bool' size-in-bits='8' id='c894953d'/>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='256' id='16dc656a'>
      <subrange length='32' type-id='f0981eeb' id='ae5bde82'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='4096' id='9b924fd5'>
      <subrange length='512' type-id='f0981eeb' id='c11630dd'/>
    </array-type-def>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <enum-decl name='panelsim_compression' naming-typedef-id='0548ce94' id='75fab1f8'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='PANELSIM_PLAIN' value='0'/>
      <enumerator name='PANELSIM_GZIP' value='1'/>
      <enumerator name='PANELSIM_ZSTD' value='2'/>
    </enum-decl>
    <enum-decl name='panelsim_error_code' naming-typedef-id='62ea5030' id='5cff9654'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='PANELSIM_ERROR_USAGE' value='1'/>
      <enumerator name='PANELSIM_ERROR_INPUT' value='2'/>
      <enumerator name='PANELSIM_ERROR_SYSTEM' value='3'/>
      <enumerator name='PANELSIM_ERROR_MEMORY' value='4'/>
      <enumerator name='PANELSIM_ERROR_LIMIT' value='5'/>
    </enum-decl>
    <enum-decl name='panelsim_flag' naming-typedef-id='78e18944' id='556f3340'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='PANELSIM_FUNCTIONAL' value='1'/>
      <enumerator name='PANELSIM_STRICT' value='2'/>
      <enumerator name='PANELSIM_PARTIAL' value='4'/>
      <enumerator name='PANELSIM_CLOCKED' value='8'/>
      <enumerator name='PANELSIM_DETAILS' value='16'/>
    </enum-decl>
    <enum-decl name='panelsim_level' naming-typedef-id='a0524e98' id='b408312c'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='PANELSIM_LOW' value='0'/>
      <enumerator name='PANELSIM_HIGH' value='1'/>
      <enumerator name='PANELSIM_Z' value='2'/>
      <enumerator name='PANELSIM_X' value='3'/>
    </enum-decl>
    <enum-decl name='panelsim_report' naming-typedef-id='b1854f60' id='34003cfc'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='PANELSIM_REPORT_TEXT' value='0'/>
      <enumerator name='PANELSIM_REPORT_COLOUR' value='1'/>
      <enumerator name='PANELSIM_REPORT_JSON' value='2'/>
      <enumerator name='PANELSIM_REPORT_JUNIT' value='3'/>
      <enumerator name='PANELSIM_REPORT_HTML' value='4'/>
      <enumerator name='PANELSIM_REPORT_PANEL_TEXT' value='5'/>
      <enumerator name='PANELSIM_REPORT_PANEL_JSON' value='6'/>
      <enumerator name='PANELSIM_REPORT_PANEL_MARKDOWN' value='7'/>
    </enum-decl>
    <enum-decl name='panelsim_rule_status' naming-typedef-id='34b6d66b' id='d9d527ef'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='PANELSIM_RULE_NOT_EXERCISED' value='0'/>
      <enumerator name='PANELSIM_RULE_PASS' value='1'/>
      <enumerator name='PANELSIM_RULE_FAIL' value='2'/>
      <enumerator name='PANELSIM_RULE_WARN' value='3'/>
      <enumerator name='PANELSIM_RULE_INCONCLUSIVE' value='4'/>
      <enumerator name='PANELSIM_RULE_WAIVED' value='5'/>
    </enum-decl>
    <enum-decl name='panelsim_vector_status' naming-typedef-id='02c9f2f4' id='adc6b390'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='PANELSIM_VECTOR_NOT_RUN' value='0'/>
      <enumerator name='PANELSIM_VECTOR_PASSED' value='1'/>
      <enumerator name='PANELSIM_VECTOR_FAILED' value='2'/>
      <enumerator name='PANELSIM_VECTOR_BROKEN' value='3'/>
    </enum-decl>
    <enum-decl name='panelsim_verdict' naming-typedef-id='e764cb93' id='aeec520f'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='PANELSIM_PASS' value='0'/>
      <enumerator name='PANELSIM_FAIL' value='1'/>
      <enumerator name='PANELSIM_EMPTY' value='3'/>
    </enum-decl>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <class-decl name='panelsim_batch' size-in-bits='256' is-struct='yes' naming-typedef-id='78798766' visibility='default' id='01441d3f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='samples' type-id='519f299e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='sample_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='volts' type-id='6e6437c6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='volt_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_binding' size-in-bits='128' is-struct='yes' naming-typedef-id='1661e447' visibility='default' id='9dcae4ee'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='pin' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='signal' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_coverage' size-in-bits='256' is-struct='yes' naming-typedef-id='974856f8' visibility='default' id='e762ad47'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='panel' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='rule' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='passes' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='failures' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_diagnosis' size-in-bits='192' is-struct='yes' naming-typedef-id='a11fd777' visibility='default' id='a1448f0a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='id' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='text' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='retry' type-id='13956559' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_error' size-in-bits='4128' is-struct='yes' naming-typedef-id='cfc5767c' visibility='default' id='db38e3bd'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='code' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='text' type-id='9b924fd5' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_frame' size-in-bits='320' is-struct='yes' naming-typedef-id='2bd2224b' visibility='default' id='936228ca'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='index' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='width' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='height' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='complete' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='rgb' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='alpha' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='start_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_frame_record' size-in-bits='832' is-struct='yes' naming-typedef-id='04b92199' visibility='default' id='7e9f2ba6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='index' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='width' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='height' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='complete' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='start_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='file' type-id='16dc656a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='diff_file' type-id='16dc656a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='differing_pixels' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='hash' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_gen_info' size-in-bits='320' is-struct='yes' naming-typedef-id='9ac8c965' visibility='default' id='303b71aa'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='summary' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='options' type-id='fb6e480a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='option_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='picture' type-id='fd598c63' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='end_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_gen_option' size-in-bits='128' is-struct='yes' naming-typedef-id='e25d61f4' visibility='default' id='99da65a7'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='value' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_info' size-in-bits='256' is-struct='yes' naming-typedef-id='b0f17c22' visibility='default' id='d6686e61'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='title' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='width' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='height' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='yaml' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_limit' size-in-bits='192' is-struct='yes' naming-typedef-id='c4578a09' visibility='default' id='a674c268'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='min' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='typ' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='max' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_mode' size-in-bits='576' is-struct='yes' naming-typedef-id='29f55921' visibility='default' id='63be3b16'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='clock_hz' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='frame_hz' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='pixels_per_clock' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='h_active' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='h_total' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='h_sync' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='h_back_porch' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='v_active' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='v_total' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='v_sync' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='v_back_porch' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='hs_polarity' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='vs_polarity' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='mapping' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_option' size-in-bits='320' is-struct='yes' naming-typedef-id='b2e0774f' visibility='default' id='f2026068'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='key' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='value' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='default_value' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='values' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='about' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_pin' size-in-bits='448' is-struct='yes' naming-typedef-id='4881bc21' visibility='default' id='c420b258'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='role' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='about' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='aliases' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='bit' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='width' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='negative_bit' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='default_level' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='active' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='392'>
        <var-decl name='needed' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='400'>
        <var-decl name='video' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='408'>
        <var-decl name='output' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='may_be_open' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='424'>
        <var-decl name='any_width' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_pin_match' size-in-bits='192' is-struct='yes' naming-typedef-id='2f44510b' visibility='default' id='1a4dc3d6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='pin' type-id='4ce98541' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='bit' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='width' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='by_alias' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_register' size-in-bits='192' is-struct='yes' naming-typedef-id='7d1d7603' visibility='default' id='f3a838b4'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='page' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='address' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='value' type-id='b96825af' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='72'>
        <var-decl name='reset_value' type-id='b96825af' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_replay_option' size-in-bits='320' is-struct='yes' naming-typedef-id='6d50e723' visibility='default' id='b23e9fd6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='value' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='about' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='short_name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='repeats' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='264'>
        <var-decl name='path' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='272'>
        <var-decl name='needs_trace' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_rule' size-in-bits='1216' is-struct='yes' visibility='default' id='38dda27f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='id' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='symbol' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='source' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='about' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='basis' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='unit' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='limits_text' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='limits' type-id='61946c09' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='limit_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='within_cycle' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='584'>
        <var-decl name='needs_volts' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='592'>
        <var-decl name='required' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='608'>
        <var-decl name='status' type-id='34b6d66b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='fails_verdict' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='min' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='max' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='margin' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='checks' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='violations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1024'>
        <var-decl name='undecided' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1088'>
        <var-decl name='deciding_period_ps' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1152'>
        <var-decl name='example_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_sample' size-in-bits='192' is-struct='yes' naming-typedef-id='17cf8170' visibility='default' id='9be3e2a3'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='time_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='high' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='unknown' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_signal' size-in-bits='384' is-struct='yes' naming-typedef-id='939077ba' visibility='default' id='eb8475c5'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='leaf' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='net' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='width' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='left' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='right' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='analog' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='296'>
        <var-decl name='text' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='changes' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_summary' size-in-bits='832' is-struct='yes' naming-typedef-id='f5085206' visibility='default' id='b593fcf7'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='verdict' type-id='e764cb93' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='reason' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='passed' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='failed' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='warned' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='inconclusive' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='waived' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='not_exercised' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='whole_frames' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='partial_frames' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='start_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='end_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='sample_period_ps' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='needed_period_ps' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='interrupted' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='648'>
        <var-decl name='has_registers' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='transfers' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='fail_flags' type-id='0f4b9e74' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_tap' size-in-bits='192' is-struct='yes' naming-typedef-id='deced433' visibility='default' id='7f0bd3d6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='signal' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='offset' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='width' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='bit' type-id='95e97e5e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_trace_info' size-in-bits='512' is-struct='yes' naming-typedef-id='cd318114' visibility='default' id='323eb36b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='format' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='signal_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='has_time_base' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='136'>
        <var-decl name='capture' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='sample_period_ps' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='period_inferred' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='start_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='end_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='progress' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_trace_options' size-in-bits='384' is-struct='yes' naming-typedef-id='7afe31b6' visibility='default' id='fa891bdb'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='timescale_ps' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='sample_period_ps' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='rows' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='threads' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='settings' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='cancelled' type-id='0bec2760' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_transfer' size-in-bits='448' is-struct='yes' naming-typedef-id='31344d91' visibility='default' id='837e88ba'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='time_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='read' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='page' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='address' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='data' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='old_data' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='length' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_vector' size-in-bits='256' is-struct='yes' naming-typedef-id='34c967f1' visibility='default' id='1696c3e6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='path' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='status' type-id='02c9f2f4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='reasons' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_violation' size-in-bits='384' is-struct='yes' naming-typedef-id='f0be9979' visibility='default' id='4780e604'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='rule' type-id='68b74a62' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='time_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='value' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='pin' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='frame' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='line' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='warning' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='panelsim_voltage' size-in-bits='192' is-struct='yes' naming-typedef-id='38b282d8' visibility='default' id='ab514bb1'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='time_ps' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='volts' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='bit' type-id='95e97e5e' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__int64_t' type-id='95e97e5f' id='0c9942d2'/>
    <typedef-decl name='__uint64_t' type-id='f0981eeb' id='8910171f'/>
    <typedef-decl name='__uint8_t' type-id='002ac4a6' id='c51d6389'/>
    <typedef-decl name='int64_t' type-id='0c9942d2' id='9da381c4'/>
    <typedef-decl name='panelsim' type-id='cc68c05c' id='ff133461'/>
    <typedef-decl name='panelsim_batch' type-id='01441d3f' id='78798766'/>
    <typedef-decl name='panelsim_binding' type-id='9dcae4ee' id='1661e447'/>
    <typedef-decl name='panelsim_compression' type-id='75fab1f8' id='0548ce94'/>
    <typedef-decl name='panelsim_coverage' type-id='e762ad47' id='974856f8'/>
    <typedef-decl name='panelsim_diagnosis' type-id='a1448f0a' id='a11fd777'/>
    <typedef-decl name='panelsim_error' type-id='db38e3bd' id='cfc5767c'/>
    <typedef-decl name='panelsim_error_code' type-id='5cff9654' id='62ea5030'/>
    <typedef-decl name='panelsim_flag' type-id='556f3340' id='78e18944'/>
    <typedef-decl name='panelsim_frame' type-id='936228ca' id='2bd2224b'/>
    <typedef-decl name='panelsim_frame_record' type-id='7e9f2ba6' id='04b92199'/>
    <typedef-decl name='panelsim_gen' type-id='b52fa199' id='3ba5f938'/>
    <typedef-decl name='panelsim_gen_info' type-id='303b71aa' id='9ac8c965'/>
    <typedef-decl name='panelsim_gen_option' type-id='99da65a7' id='e25d61f4'/>
    <typedef-decl name='panelsim_info' type-id='d6686e61' id='b0f17c22'/>
    <typedef-decl name='panelsim_level' type-id='b408312c' id='a0524e98'/>
    <typedef-decl name='panelsim_limit' type-id='a674c268' id='c4578a09'/>
    <typedef-decl name='panelsim_mode' type-id='63be3b16' id='29f55921'/>
    <typedef-decl name='panelsim_option' type-id='f2026068' id='b2e0774f'/>
    <typedef-decl name='panelsim_pin' type-id='c420b258' id='4881bc21'/>
    <typedef-decl name='panelsim_pin_match' type-id='1a4dc3d6' id='2f44510b'/>
    <typedef-decl name='panelsim_register' type-id='f3a838b4' id='7d1d7603'/>
    <typedef-decl name='panelsim_replay' type-id='4ab47cc6' id='56190155'/>
    <typedef-decl name='panelsim_replay_option' type-id='b23e9fd6' id='6d50e723'/>
    <typedef-decl name='panelsim_report' type-id='34003cfc' id='b1854f60'/>
    <typedef-decl name='panelsim_rule' type-id='38dda27f' id='7950f2ac'/>
    <typedef-decl name='panelsim_rule_status' type-id='d9d527ef' id='34b6d66b'/>
    <typedef-decl name='panelsim_sample' type-id='9be3e2a3' id='17cf8170'/>
    <typedef-decl name='panelsim_signal' type-id='eb8475c5' id='939077ba'/>
    <typedef-decl name='panelsim_suite' type-id='b6593b23' id='af5f2606'/>
    <typedef-decl name='panelsim_summary' type-id='b593fcf7' id='f5085206'/>
    <typedef-decl name='panelsim_tap' type-id='7f0bd3d6' id='deced433'/>
    <typedef-decl name='panelsim_trace' type-id='13ecae7a' id='e0952727'/>
    <typedef-decl name='panelsim_trace_info' type-id='323eb36b' id='cd318114'/>
    <typedef-decl name='panelsim_trace_options' type-id='fa891bdb' id='7afe31b6'/>
    <typedef-decl name='panelsim_transfer' type-id='837e88ba' id='31344d91'/>
    <typedef-decl name='panelsim_vector' type-id='1696c3e6' id='34c967f1'/>
    <typedef-decl name='panelsim_vector_status' type-id='adc6b390' id='02c9f2f4'/>
    <typedef-decl name='panelsim_verdict' type-id='aeec520f' id='e764cb93'/>
    <typedef-decl name='panelsim_violation' type-id='4780e604' id='f0be9979'/>
    <typedef-decl name='panelsim_voltage' type-id='ab514bb1' id='38b282d8'/>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <typedef-decl name='uint64_t' type-id='8910171f' id='9c313c2d'/>
    <typedef-decl name='uint8_t' type-id='c51d6389' id='b96825af'/>
    <array-type-def dimensions='1' type-id='b96825af' size-in-bits='16' id='0f4b9e74'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <type-decl name='unsigned char' size-in-bits='8' id='002ac4a6'/>
    <type-decl name='unsigned int' size-in-bits='32' id='f0981eec'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <pointer-type-def type-id='c807fd1a' size-in-bits='64' id='cb31e9b4'/>
    <pointer-type-def type-id='9b3b543e' size-in-bits='64' id='0bec2760'/>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <pointer-type-def type-id='555f9c52' size-in-bits='64' id='424427cc'/>
    <pointer-type-def type-id='15dfd485' size-in-bits='64' id='8074db21'/>
    <pointer-type-def type-id='b06db6c1' size-in-bits='64' id='55d301a5'/>
    <pointer-type-def type-id='da306ed1' size-in-bits='64' id='723ac57d'/>
    <pointer-type-def type-id='eb1064e5' size-in-bits='64' id='b013dfb1'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <pointer-type-def type-id='403dbc71' size-in-bits='64' id='e5f872ed'/>
    <pointer-type-def type-id='d62504a8' size-in-bits='64' id='16092242'/>
    <pointer-type-def type-id='f6a9df0c' size-in-bits='64' id='446b618e'/>
    <pointer-type-def type-id='008e33a9' size-in-bits='64' id='ea52f6ad'/>
    <pointer-type-def type-id='cbb5228b' size-in-bits='64' id='aed94b6f'/>
    <pointer-type-def type-id='749a0265' size-in-bits='64' id='7cc2f151'/>
    <pointer-type-def type-id='a5a4becd' size-in-bits='64' id='b8a86011'/>
    <pointer-type-def type-id='47e1f19f' size-in-bits='64' id='8f576f9b'/>
    <qualified-type-def type-id='80f4b756' const='yes' id='b99c00c9'/>
    <pointer-type-def type-id='b99c00c9' size-in-bits='64' id='13956559'/>
    <qualified-type-def type-id='ff133461' const='yes' id='8514fcf1'/>
    <pointer-type-def type-id='8514fcf1' size-in-bits='64' id='5b0a0cc1'/>
    <qualified-type-def type-id='1661e447' const='yes' id='34934a37'/>
    <pointer-type-def type-id='34934a37' size-in-bits='64' id='e0ddaba7'/>
    <pointer-type-def type-id='5a794de4' size-in-bits='64' id='9f473586'/>
    <qualified-type-def type-id='974856f8' const='yes' id='f2710888'/>
    <pointer-type-def type-id='f2710888' size-in-bits='64' id='49f09706'/>
    <pointer-type-def type-id='0ed821d6' size-in-bits='64' id='6117d7c0'/>
    <qualified-type-def type-id='a11fd777' const='yes' id='eecf1e27'/>
    <pointer-type-def type-id='eecf1e27' size-in-bits='64' id='fd0c4e77'/>
    <pointer-type-def type-id='ca4fe214' size-in-bits='64' id='eab83a16'/>
    <qualified-type-def type-id='2bd2224b' const='yes' id='39d64bdb'/>
    <pointer-type-def type-id='39d64bdb' size-in-bits='64' id='fd598c63'/>
    <qualified-type-def type-id='04b92199' const='yes' id='f8da6ee9'/>
    <pointer-type-def type-id='f8da6ee9' size-in-bits='64' id='82dc5cf9'/>
    <pointer-type-def type-id='51c6c2c6' size-in-bits='64' id='74f4e6a0'/>
    <qualified-type-def type-id='9ac8c965' const='yes' id='8173cfd5'/>
    <pointer-type-def type-id='8173cfd5' size-in-bits='64' id='c8506e6d'/>
    <pointer-type-def type-id='1ba35268' size-in-bits='64' id='a62c235a'/>
    <qualified-type-def type-id='e25d61f4' const='yes' id='7f004624'/>
    <pointer-type-def type-id='7f004624' size-in-bits='64' id='fb6e480a'/>
    <qualified-type-def type-id='b0f17c22' const='yes' id='c7dae572'/>
    <pointer-type-def type-id='c7dae572' size-in-bits='64' id='f5970988'/>
    <pointer-type-def type-id='70e024b1' size-in-bits='64' id='4a5a8975'/>
    <qualified-type-def type-id='c4578a09' const='yes' id='340bcd59'/>
    <pointer-type-def type-id='340bcd59' size-in-bits='64' id='61946c09'/>
    <qualified-type-def type-id='29f55921' const='yes' id='ef21a5b1'/>
    <pointer-type-def type-id='ef21a5b1' size-in-bits='64' id='0cf7b301'/>
    <pointer-type-def type-id='99e432a8' size-in-bits='64' id='e062a1f2'/>
    <qualified-type-def type-id='b2e0774f' const='yes' id='14a7359f'/>
    <pointer-type-def type-id='14a7359f' size-in-bits='64' id='38398bef'/>
    <pointer-type-def type-id='10539734' size-in-bits='64' id='e5d83c1e'/>
    <qualified-type-def type-id='4881bc21' const='yes' id='4164f271'/>
    <pointer-type-def type-id='4164f271' size-in-bits='64' id='4ce98541'/>
    <pointer-type-def type-id='defe2746' size-in-bits='64' id='18ac60d8'/>
    <qualified-type-def type-id='7d1d7603' const='yes' id='2769c853'/>
    <pointer-type-def type-id='2769c853' size-in-bits='64' id='8486967b'/>
    <pointer-type-def type-id='69401310' size-in-bits='64' id='41104812'/>
    <qualified-type-def type-id='56190155' const='yes' id='7d121c85'/>
    <pointer-type-def type-id='7d121c85' size-in-bits='64' id='9283277d'/>
    <qualified-type-def type-id='6d50e723' const='yes' id='2b810b13'/>
    <pointer-type-def type-id='2b810b13' size-in-bits='64' id='b524aabb'/>
    <pointer-type-def type-id='465b0509' size-in-bits='64' id='30b1c84d'/>
    <pointer-type-def type-id='f49eb930' size-in-bits='64' id='7a10b11a'/>
    <qualified-type-def type-id='7950f2ac' const='yes' id='b474117c'/>
    <pointer-type-def type-id='b474117c' size-in-bits='64' id='68b74a62'/>
    <pointer-type-def type-id='42e82818' size-in-bits='64' id='e9764082'/>
    <pointer-type-def type-id='3b817a2d' size-in-bits='64' id='a92eed81'/>
    <qualified-type-def type-id='17cf8170' const='yes' id='c4b42a80'/>
    <pointer-type-def type-id='c4b42a80' size-in-bits='64' id='519f299e'/>
    <qualified-type-def type-id='939077ba' const='yes' id='a34683ea'/>
    <pointer-type-def type-id='a34683ea' size-in-bits='64' id='c8016740'/>
    <pointer-type-def type-id='14468399' size-in-bits='64' id='e842886d'/>
    <qualified-type-def type-id='af5f2606' const='yes' id='30a67416'/>
    <pointer-type-def type-id='30a67416' size-in-bits='64' id='d208fa74'/>
    <qualified-type-def type-id='f5085206' const='yes' id='413206b6'/>
    <pointer-type-def type-id='413206b6' size-in-bits='64' id='3dc06794'/>
    <pointer-type-def type-id='7884408d' size-in-bits='64' id='4b0fdce1'/>
    <qualified-type-def type-id='deced433' const='yes' id='f8500da3'/>
    <pointer-type-def type-id='f8500da3' size-in-bits='64' id='6f054eab'/>
    <qualified-type-def type-id='e0952727' const='yes' id='5d169317'/>
    <pointer-type-def type-id='5d169317' size-in-bits='64' id='c789c907'/>
    <qualified-type-def type-id='cd318114' const='yes' id='4f600a84'/>
    <pointer-type-def type-id='4f600a84' size-in-bits='64' id='a230cfea'/>
    <pointer-type-def type-id='268434ad' size-in-bits='64' id='f24de1b9'/>
    <qualified-type-def type-id='7afe31b6' const='yes' id='6d45eae6'/>
    <pointer-type-def type-id='6d45eae6' size-in-bits='64' id='d1109f24'/>
    <qualified-type-def type-id='31344d91' const='yes' id='09c55061'/>
    <pointer-type-def type-id='09c55061' size-in-bits='64' id='ac9d6611'/>
    <pointer-type-def type-id='77b2a886' size-in-bits='64' id='be65ace8'/>
    <qualified-type-def type-id='34c967f1' const='yes' id='e900f221'/>
    <pointer-type-def type-id='e900f221' size-in-bits='64' id='d77d0751'/>
    <pointer-type-def type-id='8b850805' size-in-bits='64' id='56f5c2b1'/>
    <qualified-type-def type-id='f0be9979' const='yes' id='62770169'/>
    <pointer-type-def type-id='62770169' size-in-bits='64' id='4456fc79'/>
    <pointer-type-def type-id='7fee7773' size-in-bits='64' id='c795362f'/>
    <qualified-type-def type-id='38b282d8' const='yes' id='70265cc8'/>
    <pointer-type-def type-id='70265cc8' size-in-bits='64' id='6e6437c6'/>
    <qualified-type-def type-id='b96825af' const='yes' id='2b61797f'/>
    <pointer-type-def type-id='2b61797f' size-in-bits='64' id='9f7200cf'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='7fc55bc9' size-in-bits='64' id='b1807c5d'/>
    <pointer-type-def type-id='4e82bdf9' size-in-bits='64' id='0988020d'/>
    <pointer-type-def type-id='e023fd69' size-in-bits='64' id='9161fdf5'/>
    <pointer-type-def type-id='d2a1ef19' size-in-bits='64' id='5d3bbead'/>
    <pointer-type-def type-id='966556d7' size-in-bits='64' id='827b0a53'/>
    <pointer-type-def type-id='154cf9c2' size-in-bits='64' id='0d1fbabc'/>
    <pointer-type-def type-id='fbe89e84' size-in-bits='64' id='8b228c56'/>
    <pointer-type-def type-id='e1d4168c' size-in-bits='64' id='60c0b996'/>
    <pointer-type-def type-id='802165fd' size-in-bits='64' id='e0c3ac71'/>
    <pointer-type-def type-id='89cafc67' size-in-bits='64' id='b2cfb35b'/>
    <pointer-type-def type-id='d1d6971b' size-in-bits='64' id='fc4cb61f'/>
    <pointer-type-def type-id='f199d19f' size-in-bits='64' id='aa92588b'/>
    <pointer-type-def type-id='2b69d9af' size-in-bits='64' id='1a7e1e13'/>
    <pointer-type-def type-id='b3b377d8' size-in-bits='64' id='bfa8e7fa'/>
    <pointer-type-def type-id='64c2bea1' size-in-bits='64' id='5da63d15'/>
    <pointer-type-def type-id='f36804fd' size-in-bits='64' id='e73a9829'/>
    <pointer-type-def type-id='667c0fbd' size-in-bits='64' id='cbb30f99'/>
    <pointer-type-def type-id='4f0b027c' size-in-bits='64' id='082acb06'/>
    <pointer-type-def type-id='1fac62d8' size-in-bits='64' id='b655c462'/>
    <pointer-type-def type-id='fb0dfe03' size-in-bits='64' id='30d4ed4f'/>
    <pointer-type-def type-id='797e631d' size-in-bits='64' id='a4881cb1'/>
    <pointer-type-def type-id='4a6beb29' size-in-bits='64' id='660c7875'/>
    <pointer-type-def type-id='90ee0d65' size-in-bits='64' id='6487c1a1'/>
    <pointer-type-def type-id='0b96dad4' size-in-bits='64' id='6d13846e'/>
    <pointer-type-def type-id='e148b46c' size-in-bits='64' id='c3d7cb86'/>
    <pointer-type-def type-id='fe10f45d' size-in-bits='64' id='c63ec661'/>
    <pointer-type-def type-id='22518712' size-in-bits='64' id='56bcc4bc'/>
    <pointer-type-def type-id='c9d32f1d' size-in-bits='64' id='4ffd19c9'/>
    <pointer-type-def type-id='50adb692' size-in-bits='64' id='5f0c6464'/>
    <pointer-type-def type-id='bf464e95' size-in-bits='64' id='86a33ca1'/>
    <pointer-type-def type-id='dba28575' size-in-bits='64' id='708fe7d1'/>
    <pointer-type-def type-id='5f61f354' size-in-bits='64' id='24922e66'/>
    <pointer-type-def type-id='64ac8422' size-in-bits='64' id='04dd9704'/>
    <pointer-type-def type-id='0d72acac' size-in-bits='64' id='0c50b61e'/>
    <pointer-type-def type-id='ff133461' size-in-bits='64' id='82b9809a'/>
    <pointer-type-def type-id='579bb4a2' size-in-bits='64' id='ec6dc234'/>
    <pointer-type-def type-id='46be5d36' size-in-bits='64' id='81730c28'/>
    <pointer-type-def type-id='78798766' size-in-bits='64' id='58bb25c7'/>
    <pointer-type-def type-id='cfc5767c' size-in-bits='64' id='61d9ea0d'/>
    <pointer-type-def type-id='2bd2224b' size-in-bits='64' id='12c1a898'/>
    <pointer-type-def type-id='c9dacfc8' size-in-bits='64' id='ae430cc2'/>
    <pointer-type-def type-id='3ba5f938' size-in-bits='64' id='f22f4721'/>
    <pointer-type-def type-id='42ceb39f' size-in-bits='64' id='bb21dc5b'/>
    <pointer-type-def type-id='2f44510b' size-in-bits='64' id='46b77c4c'/>
    <pointer-type-def type-id='56190155' size-in-bits='64' id='b537ec1c'/>
    <pointer-type-def type-id='15a1bcfd' size-in-bits='64' id='8db1d629'/>
    <pointer-type-def type-id='af5f2606' size-in-bits='64' id='8d3afee3'/>
    <pointer-type-def type-id='ceefd336' size-in-bits='64' id='05390e98'/>
    <pointer-type-def type-id='e0952727' size-in-bits='64' id='7f95fbf8'/>
    <pointer-type-def type-id='1373bce0' size-in-bits='64' id='a6ca7f32'/>
    <pointer-type-def type-id='3d261dfe' size-in-bits='64' id='926e13d0'/>
    <pointer-type-def type-id='3439bc5b' size-in-bits='64' id='1fbbd6bf'/>
    <pointer-type-def type-id='20dfb732' size-in-bits='64' id='e5789624'/>
    <pointer-type-def type-id='061a9368' size-in-bits='64' id='a9264402'/>
    <pointer-type-def type-id='1801b2fe' size-in-bits='64' id='1263d0a8'/>
    <pointer-type-def type-id='38e4eec4' size-in-bits='64' id='9e213386'/>
    <pointer-type-def type-id='c5de9fb4' size-in-bits='64' id='4ae20a3e'/>
    <pointer-type-def type-id='74fb85c0' size-in-bits='64' id='00ce8942'/>
    <pointer-type-def type-id='0a754643' size-in-bits='64' id='61849cc7'/>
    <pointer-type-def type-id='15116372' size-in-bits='64' id='2d313904'/>
    <pointer-type-def type-id='2c12bfd4' size-in-bits='64' id='9e7b79de'/>
    <pointer-type-def type-id='0126b686' size-in-bits='64' id='9208ad00'/>
    <pointer-type-def type-id='1bf49c85' size-in-bits='64' id='b1c6bcf9'/>
    <pointer-type-def type-id='bc27c87c' size-in-bits='64' id='058c5cb6'/>
    <pointer-type-def type-id='d6025490' size-in-bits='64' id='356c855a'/>
    <pointer-type-def type-id='335b4809' size-in-bits='64' id='552bbfbd'/>
    <pointer-type-def type-id='c5c76c9c' size-in-bits='64' id='b7f9d8e6'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <class-decl name='panelsim' is-struct='yes' visibility='default' is-declaration-only='yes' id='cc68c05c'/>
    <class-decl name='panelsim_gen' is-struct='yes' visibility='default' is-declaration-only='yes' id='b52fa199'/>
    <class-decl name='panelsim_replay' is-struct='yes' visibility='default' is-declaration-only='yes' id='4ab47cc6'/>
    <class-decl name='panelsim_suite' is-struct='yes' visibility='default' is-declaration-only='yes' id='b6593b23'/>
    <class-decl name='panelsim_trace' is-struct='yes' visibility='default' is-declaration-only='yes' id='13ecae7a'/>
    <type-decl name='void' id='48b5725f'/>
    <var-decl name='panelsim__panelsim_add_binding' type-id='60c0b996' mangled-name='panelsim__panelsim_add_binding' visibility='default' elf-symbol-id='panelsim__panelsim_add_binding'/>
    <var-decl name='panelsim__panelsim_add_diagnosis' type-id='8b228c56' mangled-name='panelsim__panelsim_add_diagnosis' visibility='default' elf-symbol-id='panelsim__panelsim_add_diagnosis'/>
    <var-decl name='panelsim__panelsim_add_flags' type-id='b655c462' mangled-name='panelsim__panelsim_add_flags' visibility='default' elf-symbol-id='panelsim__panelsim_add_flags'/>
    <var-decl name='panelsim__panelsim_add_note' type-id='e0c3ac71' mangled-name='panelsim__panelsim_add_note' visibility='default' elf-symbol-id='panelsim__panelsim_add_note'/>
    <var-decl name='panelsim__panelsim_advance' type-id='cbb30f99' mangled-name='panelsim__panelsim_advance' visibility='default' elf-symbol-id='panelsim__panelsim_advance'/>
    <var-decl name='panelsim__panelsim_builtin_name' type-id='8f576f9b' mangled-name='panelsim__panelsim_builtin_name' visibility='default' elf-symbol-id='panelsim__panelsim_builtin_name'/>
    <var-decl name='panelsim__panelsim_close' type-id='61849cc7' mangled-name='panelsim__panelsim_close' visibility='default' elf-symbol-id='panelsim__panelsim_close'/>
    <var-decl name='panelsim__panelsim_connect' type-id='e0c3ac71' mangled-name='panelsim__panelsim_connect' visibility='default' elf-symbol-id='panelsim__panelsim_connect'/>
    <var-decl name='panelsim__panelsim_connect_volts' type-id='e0c3ac71' mangled-name='panelsim__panelsim_connect_volts' visibility='default' elf-symbol-id='panelsim__panelsim_connect_volts'/>
    <var-decl name='panelsim__panelsim_enable_checks' type-id='5da63d15' mangled-name='panelsim__panelsim_enable_checks' visibility='default' elf-symbol-id='panelsim__panelsim_enable_checks'/>
    <var-decl name='panelsim__panelsim_expect' type-id='60c0b996' mangled-name='panelsim__panelsim_expect' visibility='default' elf-symbol-id='panelsim__panelsim_expect'/>
    <var-decl name='panelsim__panelsim_feed' type-id='fc4cb61f' mangled-name='panelsim__panelsim_feed' visibility='default' elf-symbol-id='panelsim__panelsim_feed'/>
    <var-decl name='panelsim__panelsim_feed_pin' type-id='e73a9829' mangled-name='panelsim__panelsim_feed_pin' visibility='default' elf-symbol-id='panelsim__panelsim_feed_pin'/>
    <var-decl name='panelsim__panelsim_feed_volts' type-id='aa92588b' mangled-name='panelsim__panelsim_feed_volts' visibility='default' elf-symbol-id='panelsim__panelsim_feed_volts'/>
    <var-decl name='panelsim__panelsim_find_pin' type-id='9161fdf5' mangled-name='panelsim__panelsim_find_pin' visibility='default' elf-symbol-id='panelsim__panelsim_find_pin'/>
    <var-decl name='panelsim__panelsim_find_rule' type-id='e9764082' mangled-name='panelsim__panelsim_find_rule' visibility='default' elf-symbol-id='panelsim__panelsim_find_rule'/>
    <var-decl name='panelsim__panelsim_finish' type-id='cbb30f99' mangled-name='panelsim__panelsim_finish' visibility='default' elf-symbol-id='panelsim__panelsim_finish'/>
    <var-decl name='panelsim__panelsim_force_fail_flag' type-id='bfa8e7fa' mangled-name='panelsim__panelsim_force_fail_flag' visibility='default' elf-symbol-id='panelsim__panelsim_force_fail_flag'/>
    <var-decl name='panelsim__panelsim_format_report' type-id='55d301a5' mangled-name='panelsim__panelsim_format_report' visibility='default' elf-symbol-id='panelsim__panelsim_format_report'/>
    <var-decl name='panelsim__panelsim_format_violation' type-id='4ae20a3e' mangled-name='panelsim__panelsim_format_violation' visibility='default' elf-symbol-id='panelsim__panelsim_format_violation'/>
    <var-decl name='panelsim__panelsim_free' type-id='b7f9d8e6' mangled-name='panelsim__panelsim_free' visibility='default' elf-symbol-id='panelsim__panelsim_free'/>
    <var-decl name='panelsim__panelsim_get_binding' type-id='9f473586' mangled-name='panelsim__panelsim_get_binding' visibility='default' elf-symbol-id='panelsim__panelsim_get_binding'/>
    <var-decl name='panelsim__panelsim_get_bit_name' type-id='446b618e' mangled-name='panelsim__panelsim_get_bit_name' visibility='default' elf-symbol-id='panelsim__panelsim_get_bit_name'/>
    <var-decl name='panelsim__panelsim_get_diagnosis' type-id='eab83a16' mangled-name='panelsim__panelsim_get_diagnosis' visibility='default' elf-symbol-id='panelsim__panelsim_get_diagnosis'/>
    <var-decl name='panelsim__panelsim_get_example' type-id='c795362f' mangled-name='panelsim__panelsim_get_example' visibility='default' elf-symbol-id='panelsim__panelsim_get_example'/>
    <var-decl name='panelsim__panelsim_get_frame_record' type-id='74f4e6a0' mangled-name='panelsim__panelsim_get_frame_record' visibility='default' elf-symbol-id='panelsim__panelsim_get_frame_record'/>
    <var-decl name='panelsim__panelsim_get_info' type-id='4a5a8975' mangled-name='panelsim__panelsim_get_info' visibility='default' elf-symbol-id='panelsim__panelsim_get_info'/>
    <var-decl name='panelsim__panelsim_get_mode' type-id='e062a1f2' mangled-name='panelsim__panelsim_get_mode' visibility='default' elf-symbol-id='panelsim__panelsim_get_mode'/>
    <var-decl name='panelsim__panelsim_get_note' type-id='ea52f6ad' mangled-name='panelsim__panelsim_get_note' visibility='default' elf-symbol-id='panelsim__panelsim_get_note'/>
    <var-decl name='panelsim__panelsim_get_option' type-id='e5d83c1e' mangled-name='panelsim__panelsim_get_option' visibility='default' elf-symbol-id='panelsim__panelsim_get_option'/>
    <var-decl name='panelsim__panelsim_get_output' type-id='926e13d0' mangled-name='panelsim__panelsim_get_output' visibility='default' elf-symbol-id='panelsim__panelsim_get_output'/>
    <var-decl name='panelsim__panelsim_get_pin' type-id='18ac60d8' mangled-name='panelsim__panelsim_get_pin' visibility='default' elf-symbol-id='panelsim__panelsim_get_pin'/>
    <var-decl name='panelsim__panelsim_get_register' type-id='41104812' mangled-name='panelsim__panelsim_get_register' visibility='default' elf-symbol-id='panelsim__panelsim_get_register'/>
    <var-decl name='panelsim__panelsim_get_rule' type-id='a92eed81' mangled-name='panelsim__panelsim_get_rule' visibility='default' elf-symbol-id='panelsim__panelsim_get_rule'/>
    <var-decl name='panelsim__panelsim_get_summary' type-id='4b0fdce1' mangled-name='panelsim__panelsim_get_summary' visibility='default' elf-symbol-id='panelsim__panelsim_get_summary'/>
    <var-decl name='panelsim__panelsim_get_transfer' type-id='be65ace8' mangled-name='panelsim__panelsim_get_transfer' visibility='default' elf-symbol-id='panelsim__panelsim_get_transfer'/>
    <var-decl name='panelsim__panelsim_get_verdict' type-id='e5789624' mangled-name='panelsim__panelsim_get_verdict' visibility='default' elf-symbol-id='panelsim__panelsim_get_verdict'/>
    <var-decl name='panelsim__panelsim_hash_frame' type-id='a9264402' mangled-name='panelsim__panelsim_hash_frame' visibility='default' elf-symbol-id='panelsim__panelsim_hash_frame'/>
    <var-decl name='panelsim__panelsim_mark_interrupted' type-id='61849cc7' mangled-name='panelsim__panelsim_mark_interrupted' visibility='default' elf-symbol-id='panelsim__panelsim_mark_interrupted'/>
    <var-decl name='panelsim__panelsim_on_frame' type-id='2d313904' mangled-name='panelsim__panelsim_on_frame' visibility='default' elf-symbol-id='panelsim__panelsim_on_frame'/>
    <var-decl name='panelsim__panelsim_on_violation' type-id='9e7b79de' mangled-name='panelsim__panelsim_on_violation' visibility='default' elf-symbol-id='panelsim__panelsim_on_violation'/>
    <var-decl name='panelsim__panelsim_open' type-id='ec6dc234' mangled-name='panelsim__panelsim_open' visibility='default' elf-symbol-id='panelsim__panelsim_open'/>
    <var-decl name='panelsim__panelsim_parse_time' type-id='0988020d' mangled-name='panelsim__panelsim_parse_time' visibility='default' elf-symbol-id='panelsim__panelsim_parse_time'/>
    <var-decl name='panelsim__panelsim_parse_volts' type-id='0988020d' mangled-name='panelsim__panelsim_parse_volts' visibility='default' elf-symbol-id='panelsim__panelsim_parse_volts'/>
    <var-decl name='panelsim__panelsim_read_png' type-id='ae430cc2' mangled-name='panelsim__panelsim_read_png' visibility='default' elf-symbol-id='panelsim__panelsim_read_png'/>
    <var-decl name='panelsim__panelsim_read_register' type-id='5d3bbead' mangled-name='panelsim__panelsim_read_register' visibility='default' elf-symbol-id='panelsim__panelsim_read_register'/>
    <var-decl name='panelsim__panelsim_require' type-id='e0c3ac71' mangled-name='panelsim__panelsim_require' visibility='default' elf-symbol-id='panelsim__panelsim_require'/>
    <var-decl name='panelsim__panelsim_set' type-id='60c0b996' mangled-name='panelsim__panelsim_set' visibility='default' elf-symbol-id='panelsim__panelsim_set'/>
    <var-decl name='panelsim__panelsim_set_sample_period' type-id='1a7e1e13' mangled-name='panelsim__panelsim_set_sample_period' visibility='default' elf-symbol-id='panelsim__panelsim_set_sample_period'/>
    <var-decl name='panelsim__panelsim_set_volt_accuracy' type-id='1a7e1e13' mangled-name='panelsim__panelsim_set_volt_accuracy' visibility='default' elf-symbol-id='panelsim__panelsim_set_volt_accuracy'/>
    <var-decl name='panelsim__panelsim_set_window' type-id='082acb06' mangled-name='panelsim__panelsim_set_window' visibility='default' elf-symbol-id='panelsim__panelsim_set_window'/>
    <var-decl name='panelsim__panelsim_status_name' type-id='7cc2f151' mangled-name='panelsim__panelsim_status_name' visibility='default' elf-symbol-id='panelsim__panelsim_status_name'/>
    <var-decl name='panelsim__panelsim_tie' type-id='b2cfb35b' mangled-name='panelsim__panelsim_tie' visibility='default' elf-symbol-id='panelsim__panelsim_tie'/>
    <var-decl name='panelsim__panelsim_verdict_name' type-id='b8a86011' mangled-name='panelsim__panelsim_verdict_name' visibility='default' elf-symbol-id='panelsim__panelsim_verdict_name'/>
    <var-decl name='panelsim__panelsim_version' type-id='e5f872ed' mangled-name='panelsim__panelsim_version' visibility='default' elf-symbol-id='panelsim__panelsim_version'/>
    <var-decl name='panelsim__panelsim_waive' type-id='e0c3ac71' mangled-name='panelsim__panelsim_waive' visibility='default' elf-symbol-id='panelsim__panelsim_waive'/>
    <var-decl name='panelsim__panelsim_watch_frames' type-id='2d313904' mangled-name='panelsim__panelsim_watch_frames' visibility='default' elf-symbol-id='panelsim__panelsim_watch_frames'/>
    <var-decl name='panelsim__panelsim_write_frames' type-id='60c0b996' mangled-name='panelsim__panelsim_write_frames' visibility='default' elf-symbol-id='panelsim__panelsim_write_frames'/>
    <var-decl name='panelsim__panelsim_write_png' type-id='0d1fbabc' mangled-name='panelsim__panelsim_write_png' visibility='default' elf-symbol-id='panelsim__panelsim_write_png'/>
    <var-decl name='panelsim__panelsim_write_report' type-id='827b0a53' mangled-name='panelsim__panelsim_write_report' visibility='default' elf-symbol-id='panelsim__panelsim_write_report'/>
    <var-decl name='panelsim__panelsim_write_text' type-id='b1807c5d' mangled-name='panelsim__panelsim_write_text' visibility='default' elf-symbol-id='panelsim__panelsim_write_text'/>
    <var-decl name='panelsim_trace__panelsim_format_wrapper' type-id='8074db21' mangled-name='panelsim_trace__panelsim_format_wrapper' visibility='default' elf-symbol-id='panelsim_trace__panelsim_format_wrapper'/>
    <var-decl name='panelsim_trace__panelsim_gen_cancel' type-id='9208ad00' mangled-name='panelsim_trace__panelsim_gen_cancel' visibility='default' elf-symbol-id='panelsim_trace__panelsim_gen_cancel'/>
    <var-decl name='panelsim_trace__panelsim_gen_close' type-id='9208ad00' mangled-name='panelsim_trace__panelsim_gen_close' visibility='default' elf-symbol-id='panelsim_trace__panelsim_gen_close'/>
    <var-decl name='panelsim_trace__panelsim_gen_feed' type-id='6d13846e' mangled-name='panelsim_trace__panelsim_gen_feed' visibility='default' elf-symbol-id='panelsim_trace__panelsim_gen_feed'/>
    <var-decl name='panelsim_trace__panelsim_gen_get_info' type-id='a62c235a' mangled-name='panelsim_trace__panelsim_gen_get_info' visibility='default' elf-symbol-id='panelsim_trace__panelsim_gen_get_info'/>
    <var-decl name='panelsim_trace__panelsim_gen_open' type-id='bb21dc5b' mangled-name='panelsim_trace__panelsim_gen_open' visibility='default' elf-symbol-id='panelsim_trace__panelsim_gen_open'/>
    <var-decl name='panelsim_trace__panelsim_gen_set' type-id='30d4ed4f' mangled-name='panelsim_trace__panelsim_gen_set' visibility='default' elf-symbol-id='panelsim_trace__panelsim_gen_set'/>
    <var-decl name='panelsim_trace__panelsim_gen_set_picture' type-id='660c7875' mangled-name='panelsim_trace__panelsim_gen_set_picture' visibility='default' elf-symbol-id='panelsim_trace__panelsim_gen_set_picture'/>
    <var-decl name='panelsim_trace__panelsim_gen_write' type-id='a4881cb1' mangled-name='panelsim_trace__panelsim_gen_write' visibility='default' elf-symbol-id='panelsim_trace__panelsim_gen_write'/>
    <var-decl name='panelsim_trace__panelsim_gen_write_to' type-id='6487c1a1' mangled-name='panelsim_trace__panelsim_gen_write_to' visibility='default' elf-symbol-id='panelsim_trace__panelsim_gen_write_to'/>
    <var-decl name='panelsim_trace__panelsim_import_device_tree' type-id='424427cc' mangled-name='panelsim_trace__panelsim_import_device_tree' visibility='default' elf-symbol-id='panelsim_trace__panelsim_import_device_tree'/>
    <var-decl name='panelsim_trace__panelsim_nearest_name' type-id='16092242' mangled-name='panelsim_trace__panelsim_nearest_name' visibility='default' elf-symbol-id='panelsim_trace__panelsim_nearest_name'/>
    <var-decl name='panelsim_trace__panelsim_replay_add_trace' type-id='c63ec661' mangled-name='panelsim_trace__panelsim_replay_add_trace' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_add_trace'/>
    <var-decl name='panelsim_trace__panelsim_replay_cancel' type-id='b1c6bcf9' mangled-name='panelsim_trace__panelsim_replay_cancel' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_cancel'/>
    <var-decl name='panelsim_trace__panelsim_replay_close' type-id='b1c6bcf9' mangled-name='panelsim_trace__panelsim_replay_close' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_close'/>
    <var-decl name='panelsim_trace__panelsim_replay_find_option' type-id='30b1c84d' mangled-name='panelsim_trace__panelsim_replay_find_option' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_find_option'/>
    <var-decl name='panelsim_trace__panelsim_replay_finish' type-id='4ffd19c9' mangled-name='panelsim_trace__panelsim_replay_finish' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_finish'/>
    <var-decl name='panelsim_trace__panelsim_replay_get_option' type-id='7a10b11a' mangled-name='panelsim_trace__panelsim_replay_get_option' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_get_option'/>
    <var-decl name='panelsim_trace__panelsim_replay_get_panel' type-id='81730c28' mangled-name='panelsim_trace__panelsim_replay_get_panel' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_get_panel'/>
    <var-decl name='panelsim_trace__panelsim_replay_get_printed_report' type-id='1fbbd6bf' mangled-name='panelsim_trace__panelsim_replay_get_printed_report' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_get_printed_report'/>
    <var-decl name='panelsim_trace__panelsim_replay_list_signals' type-id='b013dfb1' mangled-name='panelsim_trace__panelsim_replay_list_signals' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_list_signals'/>
    <var-decl name='panelsim_trace__panelsim_replay_on_progress' type-id='058c5cb6' mangled-name='panelsim_trace__panelsim_replay_on_progress' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_on_progress'/>
    <var-decl name='panelsim_trace__panelsim_replay_open' type-id='8db1d629' mangled-name='panelsim_trace__panelsim_replay_open' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_open'/>
    <var-decl name='panelsim_trace__panelsim_replay_run' type-id='56bcc4bc' mangled-name='panelsim_trace__panelsim_replay_run' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_run'/>
    <var-decl name='panelsim_trace__panelsim_replay_set' type-id='c3d7cb86' mangled-name='panelsim_trace__panelsim_replay_set' visibility='default' elf-symbol-id='panelsim_trace__panelsim_replay_set'/>
    <var-decl name='panelsim_trace__panelsim_suite_add' type-id='5f0c6464' mangled-name='panelsim_trace__panelsim_suite_add' visibility='default' elf-symbol-id='panelsim_trace__panelsim_suite_add'/>
    <var-decl name='panelsim_trace__panelsim_suite_close' type-id='356c855a' mangled-name='panelsim_trace__panelsim_suite_close' visibility='default' elf-symbol-id='panelsim_trace__panelsim_suite_close'/>
    <var-decl name='panelsim_trace__panelsim_suite_format_junit' type-id='723ac57d' mangled-name='panelsim_trace__panelsim_suite_format_junit' visibility='default' elf-symbol-id='panelsim_trace__panelsim_suite_format_junit'/>
    <var-decl name='panelsim_trace__panelsim_suite_get_coverage' type-id='6117d7c0' mangled-name='panelsim_trace__panelsim_suite_get_coverage' visibility='default' elf-symbol-id='panelsim_trace__panelsim_suite_get_coverage'/>
    <var-decl name='panelsim_trace__panelsim_suite_get_vector' type-id='56f5c2b1' mangled-name='panelsim_trace__panelsim_suite_get_vector' visibility='default' elf-symbol-id='panelsim_trace__panelsim_suite_get_vector'/>
    <var-decl name='panelsim_trace__panelsim_suite_open' type-id='05390e98' mangled-name='panelsim_trace__panelsim_suite_open' visibility='default' elf-symbol-id='panelsim_trace__panelsim_suite_open'/>
    <var-decl name='panelsim_trace__panelsim_suite_run' type-id='708fe7d1' mangled-name='panelsim_trace__panelsim_suite_run' visibility='default' elf-symbol-id='panelsim_trace__panelsim_suite_run'/>
    <var-decl name='panelsim_trace__panelsim_suite_shard' type-id='86a33ca1' mangled-name='panelsim_trace__panelsim_suite_shard' visibility='default' elf-symbol-id='panelsim_trace__panelsim_suite_shard'/>
    <var-decl name='panelsim_trace__panelsim_trace_close' type-id='552bbfbd' mangled-name='panelsim_trace__panelsim_trace_close' visibility='default' elf-symbol-id='panelsim_trace__panelsim_trace_close'/>
    <var-decl name='panelsim_trace__panelsim_trace_count_changes' type-id='0c50b61e' mangled-name='panelsim_trace__panelsim_trace_count_changes' visibility='default' elf-symbol-id='panelsim_trace__panelsim_trace_count_changes'/>
    <var-decl name='panelsim_trace__panelsim_trace_get_info' type-id='f24de1b9' mangled-name='panelsim_trace__panelsim_trace_get_info' visibility='default' elf-symbol-id='panelsim_trace__panelsim_trace_get_info'/>
    <var-decl name='panelsim_trace__panelsim_trace_get_signal' type-id='e842886d' mangled-name='panelsim_trace__panelsim_trace_get_signal' visibility='default' elf-symbol-id='panelsim_trace__panelsim_trace_get_signal'/>
    <var-decl name='panelsim_trace__panelsim_trace_get_warning' type-id='aed94b6f' mangled-name='panelsim_trace__panelsim_trace_get_warning' visibility='default' elf-symbol-id='panelsim_trace__panelsim_trace_get_warning'/>
    <var-decl name='panelsim_trace__panelsim_trace_open' type-id='a6ca7f32' mangled-name='panelsim_trace__panelsim_trace_open' visibility='default' elf-symbol-id='panelsim_trace__panelsim_trace_open'/>
    <var-decl name='panelsim_trace__panelsim_trace_read' type-id='04dd9704' mangled-name='panelsim_trace__panelsim_trace_read' visibility='default' elf-symbol-id='panelsim_trace__panelsim_trace_read'/>
    <var-decl name='panelsim_trace__panelsim_trace_select' type-id='24922e66' mangled-name='panelsim_trace__panelsim_trace_select' visibility='default' elf-symbol-id='panelsim_trace__panelsim_trace_select'/>
    <var-decl name='codes' type-id='62ea5030' mangled-name='codes' visibility='default' elf-symbol-id='codes'/>
    <var-decl name='flags' type-id='78e18944' mangled-name='flags' visibility='default' elf-symbol-id='flags'/>
    <function-type size-in-bits='64' id='c807fd1a'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='9b3b543e'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='555f9c52'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='26a90f95'/>
    </function-type>
    <function-type size-in-bits='64' id='15dfd485'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='26a90f95'/>
    </function-type>
    <function-type size-in-bits='64' id='b06db6c1'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b1854f60'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='26a90f95'/>
    </function-type>
    <function-type size-in-bits='64' id='da306ed1'>
      <parameter type-id='d208fa74'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='26a90f95'/>
    </function-type>
    <function-type size-in-bits='64' id='eb1064e5'>
      <parameter type-id='b537ec1c'/>
      <parameter type-id='c894953d'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='26a90f95'/>
    </function-type>
    <function-type size-in-bits='64' id='403dbc71'>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='d62504a8'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='13956559'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='f6a9df0c'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='95e97e5e'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='008e33a9'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='cbb5228b'>
      <parameter type-id='c789c907'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='749a0265'>
      <parameter type-id='34b6d66b'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='a5a4becd'>
      <parameter type-id='e764cb93'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='47e1f19f'>
      <parameter type-id='b59d7dce'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='5a794de4'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='e0ddaba7'/>
    </function-type>
    <function-type size-in-bits='64' id='0ed821d6'>
      <parameter type-id='d208fa74'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='49f09706'/>
    </function-type>
    <function-type size-in-bits='64' id='ca4fe214'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='fd0c4e77'/>
    </function-type>
    <function-type size-in-bits='64' id='51c6c2c6'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='82dc5cf9'/>
    </function-type>
    <function-type size-in-bits='64' id='1ba35268'>
      <parameter type-id='f22f4721'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='c8506e6d'/>
    </function-type>
    <function-type size-in-bits='64' id='70e024b1'>
      <parameter type-id='5b0a0cc1'/>
      <return type-id='f5970988'/>
    </function-type>
    <function-type size-in-bits='64' id='99e432a8'>
      <parameter type-id='5b0a0cc1'/>
      <return type-id='0cf7b301'/>
    </function-type>
    <function-type size-in-bits='64' id='10539734'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='38398bef'/>
    </function-type>
    <function-type size-in-bits='64' id='defe2746'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='4ce98541'/>
    </function-type>
    <function-type size-in-bits='64' id='69401310'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='8486967b'/>
    </function-type>
    <function-type size-in-bits='64' id='465b0509'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='b524aabb'/>
    </function-type>
    <function-type size-in-bits='64' id='f49eb930'>
      <parameter type-id='b59d7dce'/>
      <return type-id='b524aabb'/>
    </function-type>
    <function-type size-in-bits='64' id='42e82818'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='80f4b756'/>
      <return type-id='68b74a62'/>
    </function-type>
    <function-type size-in-bits='64' id='3b817a2d'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='68b74a62'/>
    </function-type>
    <function-type size-in-bits='64' id='14468399'>
      <parameter type-id='c789c907'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='c8016740'/>
    </function-type>
    <function-type size-in-bits='64' id='7884408d'>
      <parameter type-id='5b0a0cc1'/>
      <return type-id='3dc06794'/>
    </function-type>
    <function-type size-in-bits='64' id='268434ad'>
      <parameter type-id='c789c907'/>
      <return type-id='a230cfea'/>
    </function-type>
    <function-type size-in-bits='64' id='77b2a886'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='ac9d6611'/>
    </function-type>
    <function-type size-in-bits='64' id='8b850805'>
      <parameter type-id='d208fa74'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='d77d0751'/>
    </function-type>
    <function-type size-in-bits='64' id='7fee7773'>
      <parameter type-id='68b74a62'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='4456fc79'/>
    </function-type>
    <function-type size-in-bits='64' id='3d261dfe'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='95e97e5e'/>
      <return type-id='a0524e98'/>
    </function-type>
    <function-type size-in-bits='64' id='3439bc5b'>
      <parameter type-id='9283277d'/>
      <return type-id='b1854f60'/>
    </function-type>
    <function-type size-in-bits='64' id='20dfb732'>
      <parameter type-id='5b0a0cc1'/>
      <return type-id='e764cb93'/>
    </function-type>
    <function-type size-in-bits='64' id='7fc55bc9'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='4e82bdf9'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='e023fd69'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='46b77c4c'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='966556d7'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='b1854f60'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='d2a1ef19'>
      <parameter type-id='5b0a0cc1'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='95e97e5e'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='154cf9c2'>
      <parameter type-id='fd598c63'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='fbe89e84'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='13956559'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='e1d4168c'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='802165fd'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='89cafc67'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='d1d6971b'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='519f299e'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='f199d19f'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='6e6437c6'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='2b69d9af'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='64c2bea1'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='c894953d'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='b3b377d8'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='c894953d'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='f36804fd'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='a0524e98'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='4f0b027c'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='667c0fbd'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='1fac62d8'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='f0981eec'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='fb0dfe03'>
      <parameter type-id='f22f4721'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='797e631d'>
      <parameter type-id='f22f4721'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='0548ce94'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='4a6beb29'>
      <parameter type-id='f22f4721'/>
      <parameter type-id='fd598c63'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='90ee0d65'>
      <parameter type-id='f22f4721'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='0548ce94'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='0b96dad4'>
      <parameter type-id='f22f4721'/>
      <parameter type-id='82b9809a'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='e148b46c'>
      <parameter type-id='b537ec1c'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='fe10f45d'>
      <parameter type-id='b537ec1c'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='c9d32f1d'>
      <parameter type-id='b537ec1c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='22518712'>
      <parameter type-id='b537ec1c'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='50adb692'>
      <parameter type-id='8d3afee3'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='bf464e95'>
      <parameter type-id='8d3afee3'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='dba28575'>
      <parameter type-id='8d3afee3'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='9e213386'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='5f61f354'>
      <parameter type-id='7f95fbf8'/>
      <parameter type-id='6f054eab'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='64ac8422'>
      <parameter type-id='7f95fbf8'/>
      <parameter type-id='58bb25c7'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='0d72acac'>
      <parameter type-id='7f95fbf8'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='579bb4a2'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='82b9809a'/>
    </function-type>
    <function-type size-in-bits='64' id='46be5d36'>
      <parameter type-id='b537ec1c'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='82b9809a'/>
    </function-type>
    <function-type size-in-bits='64' id='c9dacfc8'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='12c1a898'/>
    </function-type>
    <function-type size-in-bits='64' id='42ceb39f'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='f22f4721'/>
    </function-type>
    <function-type size-in-bits='64' id='15a1bcfd'>
      <parameter type-id='61d9ea0d'/>
      <return type-id='b537ec1c'/>
    </function-type>
    <function-type size-in-bits='64' id='ceefd336'>
      <parameter type-id='61d9ea0d'/>
      <return type-id='8d3afee3'/>
    </function-type>
    <function-type size-in-bits='64' id='1373bce0'>
      <parameter type-id='13956559'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='d1109f24'/>
      <parameter type-id='61d9ea0d'/>
      <return type-id='7f95fbf8'/>
    </function-type>
    <function-type size-in-bits='64' id='061a9368'>
      <parameter type-id='fd598c63'/>
      <return type-id='9c313c2d'/>
    </function-type>
    <function-type size-in-bits='64' id='1801b2fe'>
      <parameter type-id='fd598c63'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='38e4eec4'>
      <parameter type-id='d77d0751'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='c5de9fb4'>
      <parameter type-id='4456fc79'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='74fb85c0'>
      <parameter type-id='4456fc79'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='0a754643'>
      <parameter type-id='82b9809a'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='15116372'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='1263d0a8'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='2c12bfd4'>
      <parameter type-id='82b9809a'/>
      <parameter type-id='00ce8942'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='0126b686'>
      <parameter type-id='f22f4721'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='1bf49c85'>
      <parameter type-id='b537ec1c'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='bc27c87c'>
      <parameter type-id='b537ec1c'/>
      <parameter type-id='cb31e9b4'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='d6025490'>
      <parameter type-id='8d3afee3'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='335b4809'>
      <parameter type-id='7f95fbf8'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='c5c76c9c'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
</abi-corpus>
